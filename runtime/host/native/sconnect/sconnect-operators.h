// Arithmetic on whole objects, by S's rules. Include sconnect.h, not this.
#ifndef SCONNECT_OPERATORS_H
#define SCONNECT_OPERATORS_H

#include "sconnect-classes.h"

namespace sconnect {

template <class Class, class Left, class Right>
constexpr bool eitherIs = std::is_base_of<Class, Left>::value || std::is_base_of<Class, Right>::value;

/** The class of a result. There is none unless an operand is a vector. */
template <class Left, class Right>
using Result = std::enable_if_t<eitherIs<CSPvector, Left, Right>,
                                std::conditional_t<eitherIs<CSPmatrix, Left, Right>, CSPmatrix, CSPvector>>;

}  // namespace sconnect

template <class Left, class Right>
sconnect::Result<Left, Right> operator+(const Left& left, const Right& right) {
  return sconnect::arithmetic("+", sconnect::object(left), sconnect::object(right));
}

template <class Left, class Right>
sconnect::Result<Left, Right> operator-(const Left& left, const Right& right) {
  return sconnect::arithmetic("-", sconnect::object(left), sconnect::object(right));
}

template <class Left, class Right>
sconnect::Result<Left, Right> operator/(const Left& left, const Right& right) {
  return sconnect::arithmetic("/", sconnect::object(left), sconnect::object(right));
}

/** The matrix product if one operand is a matrix and the other is not a C++ number. */
template <class Left, class Right>
sconnect::Result<Left, Right> operator*(const Left& left, const Right& right) {
  const bool areObjects = std::is_base_of<CSPobject, Left>::value && std::is_base_of<CSPobject, Right>::value;
  const bool isProduct = areObjects && sconnect::eitherIs<CSPmatrix, Left, Right>;
  return sconnect::arithmetic(isProduct ? "%*%" : "*", sconnect::object(left), sconnect::object(right));
}

template <class Vector>
sconnect::Result<Vector, Vector> operator-(const Vector& x) {
  return sconnect::call("-", {x});
}

template <class Vector>
sconnect::Result<Vector, Vector> abs(const Vector& x) {
  return sconnect::absolute(x);
}

inline double Min(const CSPvector& x) { return x.Min(); }
inline double Max(const CSPvector& x) { return x.Max(); }
inline CSPmatrix SPL_Multiply(const CSPmatrix& left, const CSPmatrix& right) { return left * right; }
inline CSPnumeric SPL_Multiply(const CSPmatrix& left, const CSPnumeric& right) { return left * right; }

#endif
