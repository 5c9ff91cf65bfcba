# Solves A x = b by Gauss-Seidel iteration, in plain nested loops.
gauss.seidel <- function(A, b, tolerance = 1e-10, max.sweeps = 1000)
{
	x <- as.double(b)
	for(sweep in 1:max.sweeps) {
		previous <- x
		for(i in 1:nrow(A)) {
			rest <- A[i, i] * x[i]
			for(j in 1:ncol(A))
				rest <- rest - A[i, j] * x[j]
			x[i] <- (b[i] + rest)/A[i, i]
		}
		if(max(abs(x - previous)) < tolerance)
			return(x)
	}
	stop("no convergence")
}

A <- matrix(c(4., 1., 1., 1., 5., 2., 1., 2., 6.), 3, 3)
gauss.seidel(A, c(9., 17., 23.))
