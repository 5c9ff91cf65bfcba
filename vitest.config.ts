import { defineConfig } from "vitest/config";

const shared = { testTimeout: 120_000, hookTimeout: 120_000, isolate: false };

export default defineConfig({
  test: {
    projects: [
      { test: { ...shared, name: "unit", include: ["test/**/*.test.ts"] } },
      // These need a terminal, a browser or a server.
      { test: { ...shared, name: "system", include: ["test/system/**/*.system.ts"] } },
    ],
  },
});
