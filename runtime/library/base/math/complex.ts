import { arg, builtin } from "../../../eval/index.ts";
import {
  allocate,
  asVector,
  box,
  type Complex,
  complexes,
  isRealVector,
  NA_REAL,
  SError,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { FRESH, PRIMITIVE } from "../vectors/traits.ts";

const COMPLEX_GROUP = { ...PRIMITIVE, dispatch: "Complex" } as const;

function complexOperand(z: Value) {
  if (typeOf(z) !== "complex" && !isRealVector(box(z))) throw new SError("non-numeric argument to function");
  return asVector(z, "complex");
}

function part(name: string, compute: (z: Complex) => number) {
  return builtin(name, [arg.value("z")], COMPLEX_GROUP, (_, z) => {
    const { data, attrs } = complexOperand(z);
    if (data.length === 1 && attrs === null && name !== "Im") return compute(data[0]);
    if (name === "Im" && typeOf(z) !== "complex") return allocate("double", data.length, attrs);
    const result = allocate("double", data.length, attrs);
    for (let i = 0; i < data.length; i++) result.data[i] = compute(data[i]);
    return result;
  });
}

/** `Math.hypot` and `Math.atan2` would turn NA into NaN. */
function unlessMissing(compute: (z: Complex) => number) {
  return (z: Complex) => (z.re === z.re && z.im === z.im ? compute(z) : z.re + z.im);
}

/** `Math.hypot` is slow, and is needed only where the squares overflow or vanish. */
function modulus({ re, im }: Complex): number {
  const squares = re * re + im * im;
  if (squares > 1e-290 && squares < Infinity) return Math.sqrt(squares);
  const size = Math.hypot(re, im);
  return size === size ? size : re + im;
}

function conjugate(z: Value): Value {
  const { data, attrs } = complexOperand(z);
  if (typeOf(z) !== "complex") return asVector(z, "double");
  return complexes(
    data.map(({ re, im }) => ({ re, im: -im })),
    attrs,
  );
}

type Data = Float64Array | undefined;

function makeComplex(length: number, real: Data, imaginary: Data, modulus: Data, argument: Data): Value {
  const isPolar = modulus !== undefined || argument !== undefined;
  const [first, second] = isPolar
    ? [modulus ?? Float64Array.of(1), argument ?? Float64Array.of(0)]
    : [real, imaginary];
  const at = (data: Data, i: number) => (data?.length ? data[i % data.length] : isPolar ? NA_REAL : 0);
  const result = allocate("complex", Math.max(length, first?.length ?? 0, second?.length ?? 0));
  for (let i = 0; i < result.length; i++) {
    const a = at(first, i);
    const b = at(second, i);
    result.data[i] = isPolar ? { re: a * Math.cos(b), im: a * Math.sin(b) } : { re: a, im: b };
  }
  return result;
}

const optionalDoubles = (name: string) => arg.optional(arg.doubles(name));

export const definitions = [
  /** Complex numbers from their real and imaginary parts, or their moduli and arguments. */
  builtin(
    "complex",
    [
      arg.integer("length.out", 0),
      optionalDoubles("real"),
      optionalDoubles("imaginary"),
      optionalDoubles("modulus"),
      optionalDoubles("argument"),
    ],
    FRESH,
    (_, length, real, imaginary, modulus, argument) =>
      makeComplex(length, real, imaginary, modulus, argument),
  ),
  /** The real part. */
  part("Re", (z) => z.re),
  /** The imaginary part. */
  part("Im", (z) => z.im),
  /** The modulus: the distance from zero. */
  part("Mod", modulus),
  /** The argument: the angle from the positive real axis, in radians. */
  part(
    "Arg",
    unlessMissing((z) => Math.atan2(z.im, z.re)),
  ),
  /** The complex conjugate. */
  builtin("Conj", [arg.value("z")], COMPLEX_GROUP, (_, z) => conjugate(z)),
];
