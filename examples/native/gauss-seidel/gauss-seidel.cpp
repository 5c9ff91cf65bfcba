// Solves A x = b by Gauss-Seidel sweeps. Build it with `esjay make`; call it as .Call("gaussSeidel", A, b, 1e-10).
#include "sconnect.h"

const long MOST_SWEEPS = 10000;

s_object* gaussSeidel(s_object* matrix, s_object* rightSide, s_object* relativeChange) {
  S_EVALUATOR
  const CSPnumericMatrix A(matrix);
  const CSPnumeric b(rightSide);
  const double tolerance = CSPnumeric(relativeChange)(1);
  if (A.nrow() != A.ncol() || A.nrow() != b.length())
    PROBLEM "A is %ld by %ld, but b has %ld elements", A.nrow(), A.ncol(), b.length() ERROR;

  CSPnumeric x = b;
  for (long sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const CSPnumeric previous = x;
    for (long i = 1; i <= A.nrow(); i++) {
      double rest = A(i, i) * x(i);
      for (long j = 1; j <= A.ncol(); j++) rest -= A(i, j) * x(j);
      x(i) = (b(i) + rest) / A(i, i);
    }
    if (Max(abs((x - previous) / x)) < tolerance) return x;
  }
  PROBLEM "no convergence in %ld sweeps", MOST_SWEEPS WARN;
  return x;
}
