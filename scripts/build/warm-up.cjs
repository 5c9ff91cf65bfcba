// Runs a short program in each dialect, which loads and compiles what most programs need.
const { readFileSync } = require("node:fs");
const path = require("node:path");
const esjay = require(path.resolve("dist/esjay.cjs"));

const text = readFileSync(path.join(__dirname, "warm-up.R"), "utf8");
for (const name of ["r", "s"]) {
  let complaint = "";
  const host = {
    writeOutput() {},
    writeError(message) {
      complaint += message;
    },
  };
  const engine = esjay.createNodeEngine({ dialect: esjay.dialectNamed(name), host });
  const source = { file: "warm-up", text: text.replaceAll("seq_along", name === "s" ? "seq" : "seq_along") };
  if (esjay.runProgram(engine, () => esjay.runSource(engine, source)) !== 0) throw new Error(complaint);
}
esjay.main(["node", "esjay", "run", "-e", "invisible(1)"]);
