# Fits sums of ridge functions, after Friedman and Stuetzle (1981) and Friedman (1984).
# A problem holds centred x and y, weights w that add up to 1, the responses' weights ww, and a smoother.
# A term holds a direction alpha, the projections on it, a standardised ridge function's values, and coefficients beta.

# A function of sorted points that gives their smooth and its degrees of freedom.
.ridgeSmoother <- function(method, bass, span, df, gcvpen) {
  if (method == "supsmu") return(function(x, y, w) list(y = .superSmooth(x, y, w, FALSE, span, bass), df = 0))
  function(x, y, w) {
    tol <- 1e-6 * diff(range(x))
    distinct <- sum(diff(x) > 2 * tol) + 1L
    if (distinct < 4L) return(list(y = ave(w * y, x) / ave(w, x), df = distinct))
    knots <- min(distinct, max(15L, ceiling(df)))
    fit <- if (method == "spline") smooth.spline(x, y, w, df = min(df, distinct), nknots = knots, tol = tol)
    else smooth.spline(x, y, w, penalty = gcvpen, nknots = knots, tol = tol)
    list(y = predict(fit, x)$y, df = fit$df)
  }
}

.ridgeAlong <- function(problem, target, alpha) {
  alpha <- alpha / sqrt(sum(alpha^2))
  projection <- drop(problem$x %*% alpha)
  sorting <- order(projection)
  smooth <- problem$smoother(projection[sorting], target[sorting], problem$w[sorting])
  values <- replace(projection, sorting, smooth$y)
  list(alpha = alpha, projection = projection, values = values, df = smooth$df, loss = sum(problem$w * (target - values)^2))
}

# Differences between neighbouring groups of points, which are steadier than those between single points.
.ridgeSlopes <- function(ridge) {
  extent <- diff(range(ridge$projection))
  if (extent == 0) return(0 * ridge$values)
  bins <- round(50 * (ridge$projection - min(ridge$projection)) / extent)
  sums <- rowsum(cbind(1, ridge$projection, ridge$values), bins)
  group <- match(bins, sort(unique(bins)))
  rise <- sums[pmin(group + 1L, nrow(sums)), , drop = FALSE]
  fall <- sums[pmax(group - 1L, 1L), , drop = FALSE]
  change <- rise / rise[, 1L] - fall / fall[, 1L]
  as.vector(change[, 3L] / change[, 2L])
}

.weightedSlopes <- function(x, y, w) {
  slopes <- qr.coef(qr(sqrt(w) * cbind(1, x)), sqrt(w) * y)[-1L]
  as.vector(replace(slopes, is.na(slopes), 0))
}

# Gauss-Newton steps on the direction, each halved until it helps.
.turnRidge <- function(problem, target, ridge) {
  if (ncol(problem$x) == 1L) return(ridge)
  for (iteration in 1:20) {
    step <- .weightedSlopes(.ridgeSlopes(ridge) * problem$x, target - ridge$values, problem$w)
    step <- step - sum(step * ridge$alpha) * ridge$alpha
    for (halvings in 0:4) {
      trial <- .ridgeAlong(problem, target, ridge$alpha + step / 2^halvings)
      if (trial$loss < ridge$loss) break
    }
    if (trial$loss >= ridge$loss) break
    isSettled <- trial$loss > (1 - problem$tolerance) * ridge$loss
    ridge <- trial
    if (isSettled) break
  }
  ridge
}

# The one response whose smooth is the best ridge function for the coefficients beta.
.combinedResponse <- function(problem, residuals, beta) drop(residuals %*% (problem$ww * beta))

.termOf <- function(problem, residuals, ridge) {
  values <- ridge$values - sum(problem$w * ridge$values)
  size <- sqrt(sum(problem$w * values^2))
  ridge$values <- if (size > 0) values / size else values
  ridge$beta <- colSums(problem$w * ridge$values * residuals)
  ridge
}

.refitTerm <- function(problem, residuals, term, turns) {
  target <- .combinedResponse(problem, residuals, term$beta)
  ridge <- .ridgeAlong(problem, target, term$alpha)
  .termOf(problem, residuals, if (turns) .turnRidge(problem, target, ridge) else ridge)
}

# Starts from the linear fit and from the best single variable, because the linear fit misses symmetric effects.
.newTerm <- function(problem, residuals) {
  scaled <- sweep(sqrt(problem$w) * residuals, 2L, sqrt(problem$ww), "*")
  target <- drop(residuals %*% (sqrt(problem$ww) * svd(scaled, 0L, 1L)$v))
  best <- function(ridges) ridges[[which.min(vapply(ridges, function(ridge) ridge$loss, 0))]]
  axes <- diag(ncol(problem$x))
  starts <- list(best(lapply(seq_len(ncol(axes)), function(j) .ridgeAlong(problem, target, axes[, j]))))
  linear <- .weightedSlopes(problem$x, target, problem$w)
  if (any(linear != 0)) starts <- c(list(.ridgeAlong(problem, target, linear)), starts)
  .termOf(problem, residuals, best(lapply(starts, function(start) .turnRidge(problem, target, start))))
}

.pursuitResiduals <- function(problem, terms) {
  residuals <- problem$y
  for (term in terms) residuals <- residuals - outer(term$values, term$beta)
  residuals
}

.pursuitLoss <- function(problem, terms) sum(problem$ww * colSums(problem$w * .pursuitResiduals(problem, terms)^2))

.backfitTerms <- function(problem, terms) {
  if (problem$optlevel == 0) return(terms)
  loss <- .pursuitLoss(problem, terms)
  for (pass in 1:20) {
    before <- loss
    for (k in seq_along(terms)) {
      trial <- terms
      trial[[k]] <- .refitTerm(problem, .pursuitResiduals(problem, terms[-k]), terms[[k]], problem$optlevel >= 2)
      trialLoss <- .pursuitLoss(problem, trial)
      if (trialLoss >= loss) next
      terms <- trial
      loss <- trialLoss
    }
    if (loss >= (1 - problem$tolerance) * before) break
  }
  terms
}

# Adds terms up to max.terms, then drops the least important down to nterms. Gives the terms and the loss at each size.
.pursue <- function(problem, nterms, max.terms) {
  terms <- list()
  for (size in seq_len(max.terms)) {
    terms[[size]] <- .newTerm(problem, .pursuitResiduals(problem, terms))
    terms <- .backfitTerms(problem, terms)
  }
  losses <- numeric(max.terms)
  for (size in max.terms:nterms) {
    if (size < max.terms) terms <- .backfitTerms(problem, terms[seq_len(size)])
    importance <- vapply(terms, function(term) sum(problem$ww * abs(term$beta)), 0)
    terms <- terms[order(-importance)]
    losses[size] <- .pursuitLoss(problem, terms)
  }
  list(terms = terms, losses = losses)
}
