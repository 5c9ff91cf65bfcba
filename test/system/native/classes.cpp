#include "sconnect.h"

using sconnect::object;

s_object* changeCopy(s_object* given) {
  CSPnumeric x(given);
  x(1) = 10;
  CSPnumeric y(x);
  y(2) = x(1) + 0.5;
  x(3) += 1L;
  return CSPfunction("list")(x, y);
}

s_object* matrices() {
  CSPmatrix A("matrix(1:4, 2)");
  CSPmatrix D = A * A + 2 * A;
  CSPnumeric y = SPL_Multiply(A, CSPnumeric("1:2"));
  A(1, 2) = A(1, 1) / 4;
  CSParray X("array(1:8, c(2, 2, 2))");
  X(1, 2, 2) = X(2, 1, 1) * 50;
  return CSPfunction("c")(D, y, A, X(7) + 0.0, CSPmatrix("diag(c(8, 2))").ConditionNumber());
}

s_object* otherClasses() {
  CSPcharacter words("1:2");
  words(2) = words(1) + "é'";
  CSPcharacterMatrix grid("matrix(letters[1:4], 2)");
  grid(1, 1) = grid(2, 2);
  CSPinteger whole("c(NA, 2)");
  whole(2) = 7.9;
  CSPlogical flags("c(T, F)");
  flags(2) = 3;
  CSPlist parts("list(a = 1:2, b = 0)");
  parts("b") = CSPnumeric(parts(1)) * 3;
  return CSPcall("paste", words, grid, whole, flags, CSPnumeric(parts(2))).Eval();
}

s_object* largestSum(s_object* given) {
  const CSPnumeric x(given);
  return CSPfunction("c")(x + x, Max(x + x));
}

s_object* element(s_object* x, s_object* index) { return object(double(CSPnumeric(x)(CSPinteger(index)(1)))); }

extern "C" s_object* swallow(s_object* function) {
  try {
    CSPevaluator evaluator;
    const CSPfunction callback(function);
    return callback(evaluator.eval("1:3"));
  } catch (...) {
  }
  return blt_in_NULL;
}

s_object* escape() { throw std::length_error("too long"); }

extern "C" void checked(double* x, char** label) {
  if (*x < 0) PROBLEM "%s is negative", *label ERROR;
  *x = std::sqrt(*x);
}

class Watched : public CSPnumeric {
 public:
  void OnModify() override {
    CSPnumeric::OnModify();
    std::printf("modified %g\n", Sum());
  }
  void OnRemove() override {
    std::printf("removed\n");
    CSPnumeric::OnRemove();
  }
};

s_object* follow() {
  CSPevaluator evaluator;
  Watched x;
  x.Create("1:3", "watched");
  x(1) = 10;
  evaluator.eval("watched").Print();
  x.Commit();
  evaluator.eval("watched[2] <- 100");
  x.Remove();
  return object(x.IsValid());
}
