// An application that has S fit a line to the squares. Build it with `esjay make --app`; run it with `esjay exec`.
#include "sconnect.h"

CSPengineConnect engine;

int main(int argc, char* argv[]) {
  engine.Create(argc, argv);
  CSPnumeric x;
  x.Create("1:10", "x");
  const CSPnumeric squares = x * x;
  squares.Assign("y");
  engine.SyncParseEval("fit <- lm(y ~ x)");
  const CSPnamed line("coef(fit)");
  std::printf("y = %g + %g x\n", line("(Intercept)"), line("x"));
  return 0;
}
