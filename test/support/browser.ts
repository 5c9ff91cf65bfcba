import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";

const OFFLINE = [
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function chromiumPath() {
  const places = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, "chromium"));
  return process.env.CHROMIUM ?? places.find(existsSync);
}

/** A page that lasts for one test, in the chromium on the PATH or the program that CHROMIUM names. */
export async function openPage() {
  const browser = await chromium.launch({ executablePath: chromiumPath(), args: OFFLINE });
  onTestFinished(() => browser.close());
  return browser.newPage();
}
