#!/usr/bin/env node
require("./load.cjs").esjay.main(process.argv);
