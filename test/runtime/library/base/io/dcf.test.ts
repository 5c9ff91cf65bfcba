import { r } from "../../../../support/run.ts";
import { failsAsListed, printsAsListed } from "../../../../support/table.ts";

printsAsListed(r, [
  [
    "records with continued and absent fields",
    'dput(c(read.dcf(textConnection(c("A: 1", "B: x", "  y", "", "A: 2")))))',
    'c("1", "2", "x\\ny", NA)',
  ],
  ["repeated fields", 'cat(read.dcf(textConnection(c("A: 1", "A: 2")), all = TRUE)$A[[1]])', "1 2"],
  ["writing", 'write.dcf(data.frame(a = 1:2, b = c("x", NA)))', "a: 1\nb: x\n\na: 2"],
  [
    "a line break cannot start a field",
    'f <- tempfile(); write.dcf(list(a = "x\\nb: y"), f, keep.white = "a"); cat(colnames(read.dcf(f)))',
    "a",
  ],
]);

failsAsListed(r, [['read.dcf(textConnection("no tag"))', "starting 'no tag', is malformed"]]);
