// Jumps ahead in MRG32k3a, as in L'Ecuyer, Simard, Chen and Kelton (2002): each component is linear, so a
// jump of 2^k steps is its transition matrix squared k times.
import { FIRST_MODULUS, SECOND_MODULUS } from "./uniform-algorithms.ts";

type Matrix = readonly (readonly bigint[])[];

export const STREAM_EXPONENT = 127;
export const SUBSTREAM_EXPONENT = 76;

const COMPONENTS = [
  { modulus: BigInt(FIRST_MODULUS), coefficients: [FIRST_MODULUS - 810728, 1403580, 0] },
  { modulus: BigInt(SECOND_MODULUS), coefficients: [SECOND_MODULUS - 1370589, 0, 527612] },
];

function dot(row: readonly bigint[], column: readonly bigint[], modulus: bigint): bigint {
  return row.reduce((sum, entry, i) => sum + entry * column[i], 0n) % modulus;
}

function squared(matrix: Matrix, modulus: bigint): Matrix {
  const columns = matrix.map((_, j) => matrix.map((row) => row[j]));
  return matrix.map((row) => columns.map((column) => dot(row, column, modulus)));
}

/** A function that moves a state of six words 2^exponent steps on. */
export function jumpBy(exponent: number): (words: Int32Array) => Int32Array {
  const jumps = COMPONENTS.map(({ modulus, coefficients }) => {
    let matrix: Matrix = [[0n, 1n, 0n], [0n, 0n, 1n], coefficients.map(BigInt)];
    for (let i = 0; i < exponent; i++) matrix = squared(matrix, modulus);
    return { matrix, modulus };
  });
  return (words) =>
    Int32Array.from(
      jumps.flatMap(({ matrix, modulus }, k) => {
        const state = Array.from(words.subarray(3 * k, 3 * k + 3), (word) => BigInt(word >>> 0));
        return matrix.map((row) => Number(dot(row, state, modulus)));
      }),
    );
}
