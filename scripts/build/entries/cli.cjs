#!/usr/bin/env node
const { isMainThread } = require("node:worker_threads");

const RUNS_S = ["run", "exec", "explain", "compile"];

if (isMainThread && process.argv.slice(2).some((word) => RUNS_S.includes(word)))
  require("./launch.cjs").launch(__filename);
else require("./esjay.cjs").main(process.argv);
