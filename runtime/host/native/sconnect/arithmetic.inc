// A request costs as much as thousands of additions, so plain vectors of doubles are computed here.
#include <algorithm>
#include <functional>

namespace {

bool isPlainDouble(const s_object& object) { return object.type == s_object::Double && !object.hasAttributes; }

const double* doublesOf(const s_object& object) { return static_cast<const double*>(object.data); }

/** A new vector that the engine does not know of yet. */
template <class Element>
CSPobject localDoubles(long length, Element element) {
  const CSPobject result(new s_object);
  s_object& vector = result.Object();
  vector.local.resize(length);
  for (long i = 0; i < length; i++) vector.local[i] = element(i);
  vector.type = s_object::Double;
  vector.length = length;
  vector.data = vector.local.data();
  vector.isPrivate = true;
  return result;
}

template <class Operation>
CSPobject elementwise(const s_object& left, const s_object& right, Operation operation) {
  return localDoubles(left.length, [&](long i) { return operation(doublesOf(left)[i], doublesOf(right)[i]); });
}

CSPobject privateCopy(const CSPobject& vector) {
  const s_object& original = vector.Object();
  if (isPlainDouble(original)) return localDoubles(original.length, [&](long i) { return doublesOf(original)[i]; });
  const CSPobject copy = ask("copy", vector);
  copy.Object().isPrivate = true;
  return copy;
}

}  // namespace

namespace sconnect {

CSPobject arithmetic(const std::string& name, const CSPobject& left, const CSPobject& right) {
  const s_object &x = left.Object(), &y = right.Object();
  if (isPlainDouble(x) && isPlainDouble(y) && x.length == y.length) {
    if (name == "+") return elementwise(x, y, std::plus<double>());
    if (name == "-") return elementwise(x, y, std::minus<double>());
    if (name == "*") return elementwise(x, y, std::multiplies<double>());
    if (name == "/") return elementwise(x, y, std::divides<double>());
  }
  return call(name.c_str(), {left, right});
}

CSPobject absolute(const CSPobject& vector) {
  const s_object& x = vector.Object();
  if (!isPlainDouble(x)) return call("abs", {vector});
  return localDoubles(x.length, [&](long i) { return std::fabs(doublesOf(x)[i]); });
}

double summary(const std::string& name, const CSPobject& vector) {
  const s_object& x = vector.Object();
  if (isPlainDouble(x) && x.length > 0) {
    const double *first = doublesOf(x), *end = first + x.length;
    const bool isComplete = std::none_of(first, end, [](double number) { return std::isnan(number); });
    if (isComplete && name == "max") return *std::max_element(first, end);
    if (isComplete && name == "min") return *std::min_element(first, end);
  }
  return numberAt(call(name.c_str(), {vector}).Object(), 0);
}

}  // namespace sconnect
