// Runs S text in the working folder. FAULT_AT=n kills the process at its nth change to the disk, half way
// through a write; UNPRIVILEGED makes permissions bind even if the tests run as root.
const fs = require("node:fs");
const esjay = require("../../../../../dist/esjay.cjs");

let remaining = Number(process.env.FAULT_AT ?? Infinity);
for (const name of ["writeSync", "fsyncSync", "mkdirSync", "renameSync", "unlinkSync", "rmdirSync"]) {
  const original = fs[name];
  fs[name] = (...args) => {
    if (--remaining === 0) {
      if (name === "writeSync") original(args[0], args[1], args[2], args[3] >> 1, args[4]);
      process.kill(process.pid, "SIGKILL");
    }
    return original(...args);
  };
}
if (process.env.UNPRIVILEGED && process.getuid() === 0) process.setuid(65534);

const engine = esjay.createNodeEngine({ dialect: esjay.dialectNamed("s") });
process.exitCode = esjay.runSession(engine, () =>
  esjay.runSource(engine, { file: "test", text: process.argv[2] }),
);
