require("./load.cjs").esjay.serveRepl();
