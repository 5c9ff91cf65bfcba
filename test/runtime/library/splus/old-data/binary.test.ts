import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { printed, scratchChapter, scratchFolder, session } from "../../../../support/session.ts";

const MODES = {
  logical: 1,
  integer: 2,
  single: 3,
  double: 4,
  character: 5,
  list: 6,
  structure: 21,
  function: 257,
};

/** A file as docs/old-data.md lays it out. An object is [mode, elements, names, class]. */
function encode(object, { version, isLittleEndian = true }) {
  const bytes = [...Buffer.from(version === 3 ? "\0S data\x01" : "\0S V4-M\x03", "latin1")];
  const number = (setter, size, x, at = bytes.length) => {
    const view = new DataView(new ArrayBuffer(size));
    view[setter](0, x, isLittleEndian);
    bytes.splice(at, size, ...new Uint8Array(view.buffer));
  };
  const integer = (x, at) => number("setInt32", 4, x, at);
  const block = (texts) => {
    const joined = Buffer.from(texts.map((text) => `${text}\0`).join(""), "latin1");
    integer(joined.length);
    bytes.push(...joined);
  };
  const align = (size) => {
    while (version === 4 && bytes.length % size !== 0) bytes.push(0);
  };
  const parts = (elements, names) => {
    if (version === 4) block(elements.map(([mode, , , className]) => className ?? mode));
    block(names);
    for (const [mode] of elements) integer(MODES[mode]);
    for (const [, inner] of elements) integer(inner.length);
    const table = bytes.length;
    for (const _ of elements) integer(0);
    elements.forEach((element, i) => {
      align({ double: 8, integer: 4, logical: 4, single: 4 }[element[0]] ?? 1);
      integer(bytes.length, table + 4 * i);
      body(element);
    });
  };
  const body = ([mode, elements, names = []]) => {
    if (mode === "character") block(elements);
    else if (mode === "list" || mode === "structure") parts(elements, names);
    else if (mode === "double") for (const x of elements) number("setFloat64", 8, x);
    else if (mode === "single") for (const x of elements) number("setFloat32", 4, x);
    else for (const x of elements) integer(x);
  };
  if (version === 4) block([object[3] ?? object[0]]);
  align(4);
  integer(MODES[object[0]]);
  integer(object[1].length);
  if (object[0] === "double") align(8);
  body(object);
  return Buffer.from(bytes);
}

const FACTOR = [
  "structure",
  [
    ["integer", [2, -(2 ** 31)]],
    ["character", ["caf\xe9", "th\xe9"]],
    ["character", ["factor"]],
  ],
  [".Data", ".Label", "class"],
];
const RECORD = [
  "list",
  [["double", [1.5, Number.NaN]], FACTOR, ["logical", [1, 0]], ["single", [0.5]]],
  ["x", "f", "l", "s"],
];
const SAME_RECORD =
  'identical(r, list(x = c(1.5, NA), f = factor(c("th\\351", NA), c("caf\\351", "th\\351")), l = c(T, F), s = as.single(0.5)))';

it.each([3, 4].flatMap((version) => [true, false].map((isLittleEndian) => ({ version, isLittleEndian }))))(
  "reads version $version, little-endian: $isLittleEndian",
  (form) => {
    const folder = scratchFolder();
    writeFileSync(path.join(folder, "r"), encode(RECORD, form));
    writeFileSync(path.join(folder, "v"), encode(["double", [0.25]], form));
    writeFileSync(path.join(folder, "notes.txt"), "not an object");
    expect(printed(folder, `attach("."); objects(2); v; ${SAME_RECORD}`)).toBe(
      '[1] "r" "v"\n[1] 0.25\n[1] T',
    );
  },
);

it("reads a matrix whose parts have no names, under the name that the table gives its file", () => {
  const folder = scratchFolder();
  const matrix = [
    "structure",
    [
      ["integer", [1, 2, 3, 4]],
      ["integer", [2, 2]],
      ["list", []],
    ],
    [],
    "matrix",
  ];
  writeFileSync(path.join(folder, "__3"), encode(matrix, { version: 4 }));
  writeFileSync(path.join(folder, "___nonfi"), '"My Matrix"\n"__3"\n');
  expect(printed(folder, 'objects("."); identical(get("My Matrix", where = "."), matrix(1:4, 2))')).toBe(
    '[1] "My Matrix"\n[1] T',
  );
});

it("never changes the files, whatever is assigned or removed", () => {
  const folder = scratchChapter();
  const file = path.join(folder, ".Data/v");
  const original = encode(["double", [1, 2]], { version: 3 });
  writeFileSync(file, original);
  printed(folder, "v[2] <- 5");
  expect(printed(folder, "v; rm(v)")).toBe("[1] 1 5");
  expect(printed(folder, 'exists("v"); length(objects())')).toBe("[1] F\n[1] 0");
  expect(readFileSync(file)).toEqual(original);
});

it("suggests dump for a function", () => {
  const folder = scratchChapter();
  writeFileSync(path.join(folder, ".Data/f"), encode(["function", []], { version: 3 }));
  expect(session(folder, "f()").stderr).toMatch(/cannot read "f" in the chapter .*dump\(\)/);
});

it("gives a value or a clear error for a file with any byte changed, or cut anywhere", () => {
  const folder = scratchFolder();
  const whole = encode(RECORD, { version: 4 });
  for (let at = 8; at < whole.length; at++) {
    writeFileSync(path.join(folder, `cut${at}`), whole.subarray(0, at));
    writeFileSync(path.join(folder, `changed${at}`), Buffer.from(whole).fill(0xc9, at, at + 1));
  }
  const text = `attach("."); for(name in objects(2)) tryCatch(get(name), error = function(e) cat(conditionMessage(e), "\\n"))`;
  const messages = printed(folder, text).split("\n");
  expect(messages.filter((message) => message.startsWith('cannot read "cut'))).toHaveLength(whole.length - 8);
  expect(messages.filter((message) => !message.startsWith("cannot read "))).toEqual([]);
});
