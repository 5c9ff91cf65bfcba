import { build } from "esbuild";

/** Bundles for Node as CommonJS, with `catalogue` as the text of the module "esjay:catalogue". */
export function bundle(options, catalogue = "") {
  const plugin = {
    name: "catalogue",
    setup(builder) {
      builder.onResolve({ filter: /^esjay:catalogue$/ }, ({ path }) => ({ path, namespace: "generated" }));
      builder.onLoad({ filter: /./, namespace: "generated" }, () => ({
        contents: catalogue,
        resolveDir: process.cwd(),
      }));
    },
  };
  const common = {
    bundle: true,
    platform: "node",
    format: "cjs",
    target: "node20",
    logLevel: "error",
    // The rest of that package reads files as it loads, which a browser cannot.
    alias: { "source-map": "./node_modules/source-map/lib/source-map-generator.js" },
    external: ["./launch.cjs"],
  };
  return build({ ...common, ...options, plugins: [plugin, ...(options.plugins ?? [])] });
}
