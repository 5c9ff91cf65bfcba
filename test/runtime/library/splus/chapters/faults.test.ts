import { execFile, execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { afterEach, expect, it, vi } from "vitest";
import { printed, scratchChapter, session } from "../../../../support/session.ts";

const PROCESS = path.join(import.meta.dirname, "faulty-process.cjs");
const SET_UP = "{ a <- 1; b <- rep(1, 1000); old <- 1 }";
const COMMIT = "{ a <- 2; b <- rep(2, 1000); fresh <- 2; rm(old) }";
const STATE = 'cat(a, mean(b), exists("old"), exists("fresh"), setdiff(objects(), c("last.dump", "other")))';
const [OLD, NEW] = ["1 1 TRUE FALSE a b old", "2 2 FALSE TRUE a b fresh"];

function inProcess(folder, text, variables) {
  return spawnSync(process.execPath, [PROCESS, text], {
    cwd: folder,
    env: { ...process.env, ...variables },
    encoding: "utf8",
  });
}

function preparedChapter() {
  const folder = scratchChapter();
  printed(folder, SET_UP);
  return folder;
}

const leftOver = (folder) => fs.readdirSync(path.join(folder, ".Data/__esjay")).sort();

afterEach(() => vi.restoreAllMocks());

it.each([
  ["several objects", COMMIT, NEW, 15],
  ["one object", "b <- rep(2, 1000)", "1 2 TRUE FALSE a b old", 4],
])(
  "has all the old values or all the new after a kill at each step of committing %s",
  (_, commit, wanted, fewest) => {
    const states = [];
    for (let step = 1, wasKilled = true; wasKilled; step++) {
      const folder = preparedChapter();
      wasKilled = inProcess(folder, commit, { FAULT_AT: step }).signal === "SIGKILL";
      const state = printed(folder, STATE);
      // The next commit finishes the interrupted one, and must show the same.
      expect(printed(folder, `other <- 0\nsynchronize(1)\n${STATE}`)).toBe(state);
      states.push(state);
    }
    expect(states.length).toBeGreaterThan(fewest);
    const turn = states.indexOf(wanted);
    expect(turn).toBeGreaterThan(0);
    expect(states).toEqual(states.map((_, i) => (i < turn ? OLD : wanted)));
  },
);

it("stays whole when another process commits at each step of a commit", () => {
  const rival = '{ a <- 3; b <- rep(3, 1000); old <- 3; if(exists("fresh")) rm(fresh) }';
  for (let step = 1, wasReached = true; wasReached; step++) {
    const folder = preparedChapter();
    let remaining = step;
    let seen = OLD;
    for (const name of ["renameSync", "unlinkSync", "rmdirSync", "readdirSync"]) {
      const original = fs[name];
      vi.spyOn(fs, name).mockImplementation((...args) => {
        if (--remaining === 0) {
          seen = printed(folder, STATE);
          printed(folder, rival);
        }
        return original(...args);
      });
    }
    printed(folder, COMMIT);
    vi.restoreAllMocks();
    wasReached = remaining <= 0;
    expect([OLD, NEW]).toContain(seen);
    expect(printed(folder, STATE)).toBe(seen === OLD ? NEW : "3 3 TRUE FALSE a b old");
  }
});

it("loses nothing when two processes write at once", async () => {
  const folder = preparedChapter();
  const writer = (id) =>
    `For(i = 1:40, { a <- ${id} * 100 + i; b <- rep(a, 1000); assign(paste("p${id}", i), i, where = 1); if(i %% 2 == 0) remove(paste("p${id}", i - 1)) })`;
  const results = await Promise.all(
    [1, 2].map((id) => promisify(execFile)(process.execPath, [PROCESS, writer(id)], { cwd: folder })),
  );
  expect(results.map(({ stderr }) => stderr)).toEqual(["", ""]);
  expect(printed(folder, 'cat(a %% 100, all(b == a), sum(sapply(objects(pattern = "^p"), get)))')).toBe(
    "40 TRUE 840",
  );
  expect(leftOver(folder)).toEqual(["FORMAT", "objects"]);
});

it("reports a full disk, and changes nothing there or in another chapter", () => {
  const [folder, second] = [preparedChapter(), preparedChapter()];
  const { writeSync } = fs;
  vi.spyOn(fs, "writeSync").mockImplementation((descriptor, bytes, ...rest) => {
    if (bytes.length < 2000) return writeSync(descriptor, bytes, ...rest);
    throw Object.assign(new Error("ENOSPC: no space left on device, write"), { code: "ENOSPC" });
  });
  const text = `options(error = expression(NULL))\n{ a <- 2; assign("b", rep(2, 1000), where = "${second}") }\na`;
  const { stdout, stderr } = session(folder, text);
  vi.restoreAllMocks();
  expect(stderr).toContain(`cannot write "b" in the chapter ${second}/.Data: No space left on device`);
  expect(stdout).toBe("[1] 1");
  expect([folder, second].map((chapter) => printed(chapter, STATE))).toEqual([OLD, OLD]);
  expect([folder, second].flatMap(leftOver)).toEqual(["FORMAT", "objects", "FORMAT", "objects"]);
});

it("reads a read-only chapter, and names it when a write fails", () => {
  const folder = preparedChapter();
  execFileSync("chmod", ["-R", "a+rX,a-w", folder]);
  const { status, stdout, stderr } = inProcess(folder, "a\na <- 2", { UNPRIVILEGED: "yes" });
  execFileSync("chmod", ["-R", "u+w", folder]);
  expect([status, stdout]).toEqual([1, "[1] 1\n"]);
  expect(stderr).toContain(`cannot write "a" in the chapter ${folder}/.Data: it is read-only`);
  expect(printed(folder, STATE)).toBe(OLD);
});

it.each([
  ["altered", (bytes) => bytes.fill(7, 500, 501), "the checksum is wrong"],
  ["cut short", (bytes) => bytes.subarray(0, 100), "the end is missing"],
  ["emptied", () => "", "the header is wrong"],
])("names an object that was %s, which can still be replaced or removed", (_, damage, reason) => {
  const folder = preparedChapter();
  const file = path.join(folder, ".Data/__esjay/objects/o-b.sob");
  const damaged = damage(fs.readFileSync(file));
  fs.writeFileSync(file, damaged);
  const { stdout, stderr } = session(folder, "objects(); a; b");
  expect(stdout).toBe('[1] "a"   "b"   "old"\n[1] 1');
  expect(stderr).toContain(
    `cannot read "b" in the chapter ${folder}/.Data: the data are damaged (${reason})`,
  );
  printed(folder, "b <- 1");
  expect(printed(folder, STATE)).toBe(OLD);
  fs.writeFileSync(file, damaged);
  expect(printed(folder, 'rm(b); exists("b")')).toBe("[1] F");
});

it("opens without listing the objects, and reads only those that are used", () => {
  const folder = preparedChapter();
  const [listings, reads] = [vi.spyOn(fs, "readdirSync"), vi.spyOn(fs, "readFileSync")];
  expect(printed(folder, 'exists("b"); a')).toBe("[1] T\n[1] 1");
  expect(listings).not.toHaveBeenCalled();
  const files = reads.mock.calls.map(([file]) => path.basename(String(file)));
  expect(files.filter((file) => file.endsWith(".sob"))).toEqual(["o-a.sob"]);
});
