# Times Gauss-Seidel in S and, through .Call, in C++. gauss-seidel-cpp.mjs builds and runs it.
gauss.seidel <- function(A, b, tolerance)
{
	x <- b
	for(sweep in 1:10000) {
		previous <- x
		for(i in 1:nrow(A)) {
			rest <- A[i, i] * x[i]
			for(j in 1:ncol(A))
				rest <- rest - A[i, j] * x[j]
			x[i] <- (b[i] + rest)/A[i, i]
		}
		if(max(abs((x - previous)/x)) < tolerance)
			return(x)
	}
	stop("no convergence")
}

through.cpp <- function(A, b, tolerance) .Call("gaussSeidel", A, b, tolerance)

time.solver <- function(solver, A, B)
{
	start <- sum(proc.time()[1:2])
	total <- 0
	for(k in 1:ncol(B))
		total <- total + sum(solver(A, B[, k], 1e-10))
	c(total = total, seconds = sum(proc.time()[1:2]) - start)
}

dyn.load("S.so")
set.seed(1)
A <- matrix( - runif(100 * 100), 100)
diag(A) <- 60
B <- matrix(runif(100 * 400), 100)
s <- cpp <- Inf
for(round in 1:3) {
	in.s <- time.solver(gauss.seidel, A, B)
	in.cpp <- time.solver(through.cpp, A, B)
	if(abs(in.s["total"]/in.cpp["total"] - 1) > 1e-8)
		stop("the two solvers disagree")
	s <- min(s, in.s["seconds"])
	cpp <- min(cpp, in.cpp["seconds"])
}
cat(sprintf("compiled S %.3f s\nC++        %.3f s\nS / C++    %.2f\n", s, cpp, s/cpp))
