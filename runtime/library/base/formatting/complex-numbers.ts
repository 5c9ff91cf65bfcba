import { type Complex, fixedDigits, isNAReal } from "../../../values/index.ts";
import { measureNumbers, type Notation, numberText, settleNotation } from "./numbers.ts";
import type { NumberSettings } from "./style.ts";

export interface ComplexNotation {
  readonly real: Notation;
  readonly imaginary: Notation;
}

function isMissing(z: Complex): boolean {
  return isNAReal(z.re) || isNAReal(z.im);
}

function roundToDecimals(x: number, decimals: number): number {
  if (!Number.isFinite(x)) return x;
  if (decimals >= 0) return Math.sign(x) * Number(fixedDigits(x, decimals));
  return Math.sign(x) * Number(`${fixedDigits(x / 10 ** -decimals, 0)}e${-decimals}`);
}

/** Both parts rounded at the place of the larger one's last significant digit. */
function roundTogether(z: Complex, digits: number): Complex {
  const larger = Math.max(...[z.re, z.im].map((part) => (Number.isFinite(part) ? Math.abs(part) : 0)));
  if (larger === 0) return z;
  const decimals = digits - Math.floor(Math.log10(larger)) - 1;
  return { re: roundToDecimals(z.re, decimals), im: roundToDecimals(z.im, decimals) };
}

export function chooseComplexNotation(data: readonly Complex[], settings: NumberSettings): ComplexNotation {
  const rounded = data.filter((z) => !isMissing(z)).map((z) => roundTogether(z, settings.digits));
  const reals = rounded.map((z) => z.re);
  const imaginaries = rounded.map((z) => Math.abs(z.im));
  const isZero = (x: number) => x === 0 || !Number.isFinite(x);
  const parts = [
    { needs: measureNumbers(reals, settings), isZero: data.every((z) => isZero(z.re)) },
    { needs: measureNumbers(imaginaries, settings), isZero: data.every((z) => isZero(z.im)) },
  ];
  const excess = parts.map(({ needs }) => needs.fixed.width - needs.scientific.width - settings.scipen);
  const hasZeroPart = parts.some((part) => part.isZero);
  const [real, imaginary] = parts.map(({ needs, isZero }, i) => {
    const isFixed = hasZeroPart ? isZero || excess[i] <= 0 : excess[0] + excess[1] < 0;
    return settleNotation(needs, isFixed, settings.nsmall);
  });
  return { real, imaginary };
}

/** A complex number, with its imaginary part padded unless `trim` is set. */
export function complexText(
  z: Complex,
  notation: ComplexNotation,
  settings: NumberSettings,
  trim = false,
): string {
  if (isMissing(z)) return settings.missing;
  const rounded = roundTogether(z, settings.digits);
  const real = numberText(rounded.re === 0 ? 0 : z.re, notation.real, settings);
  const imaginary = numberText(rounded.im === 0 ? 0 : Math.abs(z.im), notation.imaginary, settings);
  return `${real}${z.im < 0 ? "-" : "+"}${imaginary.padStart(trim ? 0 : notation.imaginary.width)}i`;
}
