import { constant } from "../../../eval/index.ts";
import { Int, MAX_INT, record } from "../../../values/index.ts";

function describeMachine() {
  return record({
    "double.eps": Number.EPSILON,
    "double.neg.eps": Number.EPSILON / 2,
    "double.xmin": 2.2250738585072014e-308,
    "double.xmax": Number.MAX_VALUE,
    "double.base": new Int(2),
    "double.digits": new Int(53),
    "double.rounding": new Int(5),
    "double.guard": new Int(0),
    "double.ulp.digits": new Int(-52),
    "double.neg.ulp.digits": new Int(-53),
    "double.exponent": new Int(11),
    "double.min.exp": new Int(-1022),
    "double.max.exp": new Int(1024),
    "integer.max": new Int(MAX_INT),
    "sizeof.long": new Int(8),
    "sizeof.longlong": new Int(8),
    "sizeof.longdouble": new Int(0),
    "sizeof.pointer": new Int(8),
  });
}

export const definitions = [
  /** TRUE. */
  constant("T", () => true),
  /** FALSE. */
  constant("F", () => false),
  /** The ratio of a circle's circumference to its diameter. */
  constant("pi", () => Math.PI),
  /** The limits of doubles and integers. */
  constant(".Machine", describeMachine),
];
