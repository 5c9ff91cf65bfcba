// Drives the help site in a real browser.
import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { openPage } from "../support/browser.ts";
import { command, scratchChapter } from "../support/session.ts";

/** The page that `help.start` asked its browser to open. */
async function startHelp(folder) {
  copyFileSync("test/runtime/library/utils/help/every-tag.sgml", path.join(folder, "smooth.it.sgml"));
  writeFileSync(path.join(folder, "opener.sh"), 'printf %s "$1" > asked; mv asked opened\n');
  expect(command(folder, "help", "install").status).toBe(0);
  expect(
    command(folder, "run", "-e", 'help.start("the site", browser = c("sh", "opener.sh"))'),
  ).toMatchObject({ status: 0, stderr: "" });
  await expect.poll(() => existsSync(path.join(folder, "opened")), { timeout: 30_000 }).toBe(true);
  return readFileSync(path.join(folder, "opened"), "utf8");
}

it("has contents by keyword, an index, links and a full-text search", async () => {
  const first = await startHelp(scratchChapter());
  const page = await openPage();
  const complaints = [];
  for (const event of ["pageerror", "dialog", "requestfailed"]) page.on(event, () => complaints.push(event));
  const heading = () => page.locator("h1").textContent();

  await page.goto(pathToFileURL(first).href);
  const robust = page.locator("details", {
    has: page.locator("summary", { hasText: "Robust/Resistant Techniques" }),
  });
  await robust.locator("summary").click();
  await robust.locator("a", { hasText: "rough.it" }).click();
  expect(await heading()).toBe("Smooth <script>alert(1)</script> Things");
  expect(await page.locator("ol li").allInnerTexts()).toEqual(["Sort.", "Average.", "Join."]);
  expect(await page.locator("strong").textContent()).toBe("boldly");
  await page.locator("main a", { hasText: "lowess" }).click();
  expect(await heading()).toBe("lowess");

  await page.locator("nav a", { hasText: "Index" }).click();
  await page
    .locator("main a", { hasText: /^%\*%$/ })
    .first()
    .click();
  expect(await page.locator("pre").textContent()).toBe("x %*% y");

  await page.locator("input").fill('quokkas "after a gap"');
  await page.keyboard.press("Enter");
  await page.locator("#results li").waitFor();
  expect(await page.locator("#status").textContent()).toBe("1 page");
  await page.locator("input").fill("median");
  await page.locator("#results a").first().click();
  expect(await heading()).toBe("median");
  expect(complaints).toEqual([]);
}, 300_000);
