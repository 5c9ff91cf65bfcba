// CONNECT/C++: S objects and the S evaluator for C++ code. See docs/native-code.md.
#ifndef SCONNECT_H
#define SCONNECT_H

#include "sconnect-object.h"
#include "sconnect-classes.h"
#include "sconnect-operators.h"

/** Evaluates S text. Objects last while C++ refers to them, so there is no frame to open or close. */
class CSPevaluator {
 public:
  CSPevaluator() {}
  CSPobject eval(const char* text) { return CSPobject(text); }
  CSPobject Eval(const char* text) { return eval(text); }
};

/** An application's connection to the engine, which `esjay exec` starts before `main`. */
class CSPengineConnect {
 public:
  virtual ~CSPengineConnect() {}
  bool Create(int = 0, char** = nullptr) { return sconnect::isConnected(); }
  CSPobject SyncParseEval(const char* text) { return CSPobject(text); }
};

#define S_EVALUATOR
#define blt_in_NULL (::sconnect::null().GetPtr())

// PROBLEM "a printf format", arguments ERROR;
#define PROBLEM ::sconnect::problem(
#define ERROR ).fail()
#define WARN ).warn()

#endif
