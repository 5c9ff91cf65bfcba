/** Functions that compiled code applies directly to evaluated operands, unless their names are bound again. */
export const OPERATOR_SYNTAX: ReadonlySet<string> = new Set(
  "+ - * / ^ %% %/% == != < > <= >= & | ! : [ [[ $ [<- [[<- $<-".split(" "),
);

/** Functions that compile to JavaScript's own control flow. Binding one again sends calls to the evaluator. */
export const CONTROL_SYNTAX: ReadonlySet<string> = new Set(
  "{ ( if for while repeat break next return function <- = <<- && || switch UseMethod".split(" "),
);
