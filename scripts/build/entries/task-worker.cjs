require("./esjay.cjs").serveTasks();
