# A basis is a null space `s` and kernels `q` at the design points, with what extends them to new points.
# Each kernel's expression is kept as a tree of nodes, whose leaves remember their design points.

.kernelExpressions <- function(rk) {
  if (.isCallTo(rk, "list")) do.call(c, lapply(unname(as.list(rk)[-1L]), .kernelExpressions)) else list(rk)
}

.withoutNamespace <- function(expr) {
  if (is.call(expr) && .isCallTo(expr[[1L]], "::")) expr[[1L]] <- expr[[1L]][[3L]]
  expr
}

# A kernel function's first two arguments are its sets of points; any others are fixed now.
.kernelCallNode <- function(expr, variables, scope) {
  kernel <- if (is.name(expr[[1L]])) get0(as.character(expr[[1L]]), scope, mode = "function") else eval(expr[[1L]], scope)
  sets <- if (!is.primitive(kernel)) setdiff(names(formals(kernel))[1:2], c("...", NA))
  arguments <- if (length(sets) == 2L) as.list(match.call(kernel, expr))[-1L]
  if (!isTRUE(sets[1L] %in% names(arguments))) return(list(kind = "given", expr = expr))
  list(kind = "call", expr = expr, kernel = kernel, first = arguments[[sets[1L]]], points = eval(arguments[[sets[1L]]], variables, scope),
       others = lapply(arguments[!names(arguments) %in% sets], eval, variables, scope))
}

# A list of the `value` at the design and the `node`. In a product, a vector stands for its kron.
.parseKernel <- function(expr, variables, scope, inProduct = FALSE) {
  head <- if (is.call(expr)) .deparseLine(.withoutNamespace(expr)[[1L]]) else ""
  if (head %in% c("rk.prod", "(", "+", "-", "*", "/")) {
    operands <- lapply(unname(as.list(expr)[-1L]), .parseKernel, variables, scope, head == "rk.prod")
    values <- lapply(operands, `[[`, "value")
    if (any(vapply(values, is.matrix, NA))) {
      node <- list(kind = "operation", operator = head, operands = lapply(operands, `[[`, "node"))
      return(list(value = do.call(head, values), node = node))
    }
  }
  value <- eval(expr, variables, scope)
  if (inProduct && !is.matrix(value)) {
    return(list(value = kron(value), node = list(kind = "call", expr = expr, kernel = kron, first = expr, points = value)))
  }
  node <- if (.isNumber(value)) list(kind = "constant", value = value)
          else if (is.call(expr) && is.matrix(value)) .kernelCallNode(expr, variables, scope)
          else list(kind = "given", expr = expr)
  list(value = value, node = node)
}

# `rk` is an expression for a kernel or a list of them. With `scale`, its variables are mapped onto [0, 1].
.splineBasis <- function(nullSpace, rk, frame, scope, scale = FALSE) {
  count <- nrow(frame)
  maps <- if (scale) .unitMaps(frame[intersect(all.vars(rk), names(frame))])
  parsed <- lapply(.kernelExpressions(rk), .parseKernel, .mappedToUnit(frame, maps), scope)
  values <- lapply(parsed, function(kernel) .kernelList(kernel$value))
  nodes <- rep(lapply(parsed, `[[`, "node"), lengths(values))
  linear <- if (!is.null(nullSpace)) .linearDesign(nullSpace, frame)
  basis <- .splineDesign(do.call(c, values), linear$columns, count)
  if (length(basis$q) == 0L || !.conforms(basis, count)) {
    stop("the kernels in ", .deparseLine(rk), " must be square matrices with a row for each of the ", count, " points", call. = FALSE)
  }
  c(basis, list(recipe = linear$recipes[[1L]], nodes = nodes, maps = maps, frame = frame, scope = scope))
}

.kernelBetween <- function(node, first, second) {
  values <- do.call(node$kernel, c(list(first, second), node$others), quote = TRUE)
  if (!is.matrix(values) || any(dim(values) != c(.pointCount(first), .pointCount(second)))) {
    stop("the kernel ", .deparseLine(node$expr), " must give a row for each of its first points and a column for each of its second",
         call. = FALSE)
  }
  values
}

# The kernel between each point and itself, a few points at a time.
.kernelDiagonal <- function(node, points) {
  all <- seq_len(.pointCount(points))
  unlist(lapply(split(all, (all - 1L) %/% 100L), function(rows) {
    some <- .pointRows(points, rows)
    diag(.kernelBetween(node, some, some))
  }), use.names = FALSE)
}

# `tp` and `shrink1` are centred on the points that they are given, and must stay centred on the design.
.extendKernelCall <- function(node, points, wantsSelf) {
  if (identical(node$kernel, tp)) return(do.call(.extendThinPlate, c(list(node$points, points), node$others)))
  cross <- .kernelBetween(node, node$points, points)
  if (!identical(node$kernel, shrink1)) return(list(cross = cross, self = if (wantsSelf) .kernelDiagonal(node, points)))
  unseen <- setdiff(as.vector(points), as.vector(node$points))
  if (length(unseen) > 0L) .stopOutsideDomain("shrink1", "was not fitted with the level ", unseen[1L])
  list(cross = cross, self = apply(cross, 2L, max))
}

# A list of the kernel between the design and the new points (`cross`), and at each of those with itself (`self`).
.extendKernel <- function(node, variables, scope, count, wantsSelf) {
  if (node$kind == "constant") return(list(cross = node$value, self = node$value))
  if (node$kind == "given") {
    stop("the kernel ", .deparseLine(node$expr), " cannot be evaluated at new points: ",
         "write it as a call to a function of two sets of points", call. = FALSE)
  }
  if (node$kind == "call") {
    points <- eval(node$first, variables, scope)
    if (.pointCount(points) != count) stop(.deparseLine(node$first), " does not have a value for each row of the new data", call. = FALSE)
    return(.extendKernelCall(node, points, wantsSelf))
  }
  operands <- lapply(node$operands, .extendKernel, variables, scope, count, wantsSelf)
  combined <- function(part) {
    values <- lapply(operands, `[[`, part)
    if (node$operator == "rk.prod") Reduce(`*`, values) else do.call(node$operator, values)
  }
  list(cross = combined("cross"), self = if (wantsSelf) combined("self"))
}

.nodeVariables <- function(node) if (node$kind == "operation") unlist(lapply(node$operands, .nodeVariables)) else all.vars(node$first)

# The null space `s` and the `kernels` at new points, or at the design. Kernels that are not `wanted` are NULL.
.basisAt <- function(basis, newdata, wantsSelf, wanted = rep(TRUE, length(basis$q))) {
  kernels <- vector("list", length(basis$q))
  if (is.null(newdata)) {
    kernels[wanted] <- lapply(basis$q[wanted], function(kernel) list(cross = kernel, self = diag(kernel)))
    return(list(s = basis$s, kernels = kernels))
  }
  needed <- c(all.vars(basis$recipe$terms), unlist(lapply(basis$nodes[wanted], .nodeVariables)))
  newdata <- .checkedNewData(newdata, intersect(needed, names(basis$frame)))
  variables <- .mappedToUnit(newdata, basis$maps)
  kernels[wanted] <- lapply(basis$nodes[wanted], .extendKernel, variables, basis$scope, nrow(newdata), wantsSelf)
  list(s = if (ncol(basis$s) == 0L) matrix(0, nrow(newdata), 0L) else .followRecipe(basis$recipe, newdata), kernels = kernels)
}
