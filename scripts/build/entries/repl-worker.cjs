require("./esjay.cjs").serveRepl();
