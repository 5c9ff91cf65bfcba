import { expect, it } from "vitest";
import { PlotViewer } from "../../cli/repl/plot-viewer.ts";

it("serves the latest plot on loopback, and tells the page of each change", async () => {
  const viewer = new PlotViewer();
  viewer.show("<svg>first</svg>");
  const address = await viewer.start();
  expect(new URL(address).hostname).toBe("127.0.0.1");
  expect(await (await fetch(address)).text()).toContain("EventSource");

  const changes = (await fetch(`${address}changes`)).body.pipeThrough(new TextDecoderStream()).getReader();
  expect((await changes.read()).value).toBe("data: 1\n\n");
  viewer.show("<svg>second</svg>");
  expect((await changes.read()).value).toBe("data: 2\n\n");
  await changes.cancel();

  expect(await (await fetch(`${address}plot.svg?2`)).text()).toBe("<svg>second</svg>");
  expect((await fetch(new URL("/plot.svg", address))).status).toBe(404);
});
