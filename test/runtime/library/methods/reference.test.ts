// What each program prints is what GNU R 4.2.2 prints.
import { describe } from "vitest";
import { r } from "../../../support/run.ts";
import { failsAsListed, printsAsListed } from "../../../support/table.ts";

const COUNTER =
  'P <- setRefClass("P", fields = list(n = "numeric", tags = "list"), methods = list(add = function(k = 1) { n <<- n + k; invisible(.self) }, twice = function() { add(); add() }, name = function() "P"));';

describe("reference classes", () => {
  printsAsListed(r, [
    [
      "objects are shared, copies are not",
      `${COUNTER} a <- P$new(n = 1); b <- a; d <- a$copy(); b$add(2)$add(); a$twice(); a$tags$k <- 1; cat(a$n, d$n, names(b$tags))`,
      "6 1 k",
    ],
    [
      "callSuper",
      `${COUNTER} Q <- setRefClass("Q", contains = "P", methods = list(add = function(k = 1) callSuper(k * 10), name = function() c("Q", callSuper()))); q <- Q(n = 0); q$twice(); cat(q$n, q$name(), is(q, "P"))`,
      "20 Q P TRUE",
    ],
    [
      "initialize",
      `${COUNTER} Q <- setRefClass("Q", contains = "P", fields = list(z = "character"), methods = list(initialize = function(..., z = "none") { callSuper(..., z = z); if (!length(n)) n <<- 5 })); cat(Q()$z, Q()$n, new("Q", n = 1, z = "k")$z, Q(n = 2)$copy()$n)`,
      "none 5 k 2",
    ],
    [
      "methods added later, and show",
      `${COUNTER} P$methods(show = function() cat("<P", n, ">\\n")); p <- P(n = 1); p; print(p); p$field("n", 3); p$field("n")`,
      "<P 1 >\n<P 1 >\n[1] 3",
    ],
    [
      "the default show",
      `${COUNTER} P(n = 1)`,
      'Reference class object of class "P"\nField "n":\n[1] 1\nField "tags":\nlist()',
    ],
    [
      "objects in fields",
      'N <- setRefClass("N", fields = list(v = "numeric", to = "ANY")); a <- N(v = 1, to = N(v = 2, to = NULL)); b <- a$copy(); a$to$v <- 3; cat(a$to$v, b$to$v, is.null(b$to$to))',
      "3 2 TRUE",
    ],
    [
      "computed fields",
      'C <- setRefClass("C", fields = list(r = "numeric", d = function(v) if (missing(v)) 2 * r else r <<- v / 2)); k <- C(r = 1); cat(k$d, ""); k$d <- 8; cat(k$r)',
      "2 4",
    ],
    [
      "formal methods for them",
      `${COUNTER} setMethod("+", c("P", "P"), function(e1, e2) e1$n + e2$n); P(n = 1) + P(n = 2)`,
      "[1] 3",
    ],
    [
      "a field that may be NULL starts so",
      'setClassUnion("U", c("numeric", "NULL")); is.null(setRefClass("R", fields = list(a = "U"))()$a)',
      "[1] TRUE",
    ],
  ]);
  failsAsListed(r, [
    [`${COUNTER} v <- setValidity("P", function(object) "never"); P(n = 1)`, "never"],
    [`${COUNTER} P(n = "a")`, "should be from class “numeric”"],
    [`${COUNTER} P()$absent`, "not a valid field or method name"],
    [`${COUNTER} p <- P(); p$absent <- 1`, "is not a field"],
    [`${COUNTER} P$lock("n"); p <- P(n = 1); p$add()`, "locked"],
  ]);
});
