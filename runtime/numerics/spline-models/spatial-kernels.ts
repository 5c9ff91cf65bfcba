// Reproducing kernels in several dimensions. Points are the rows of a matrix.
import type { Matrix } from "../linalg/index.ts";
import { tabulate } from "./kernels.ts";

/** A kernel that depends on the squared distance alone. */
function radial(s: Matrix, t: Matrix, at: (squaredDistance: number) => number): Matrix {
  return tabulate(s.rows, t.rows, s.data === t.data, (i, j) => {
    let sum = 0;
    for (let k = 0; k < s.columns; k++) {
      const gap = s.data[i + k * s.rows] - t.data[j + k * t.rows];
      sum += gap * gap;
    }
    return at(sum);
  });
}

/** The thin-plate semi-kernel, without its constant factor. Twice the order must exceed the dimension. */
export function thinPlateSemiKernel(s: Matrix, t: Matrix, order: number): Matrix {
  const isEven = s.columns % 2 === 0;
  const power = order - Math.ceil(s.columns / 2);
  const sign = power % 2 === 0 ? -1 : 1;
  return radial(s, t, (square) => {
    if (square === 0) return 0;
    let value = sign * (isEven ? Math.log(square) : Math.sqrt(square));
    for (let k = 0; k < power; k++) value *= square;
    return value;
  });
}

function unitVectors({ rows, data }: Matrix): Matrix {
  return tabulate(rows, 3, false, (i, axis) => {
    const [longitude, latitude] = [data[i], data[i + rows]];
    if (axis === 2) return Math.sin(latitude);
    return Math.cos(latitude) * (axis === 0 ? Math.cos(longitude) : Math.sin(longitude));
  });
}

/** ∫ (1 − h)ᵖ (1 − 2hz + h²)^(−1/2) dh over [0, 1], by a recurrence in p. The haversine is (1 − z)/2. */
function sphericalIntegral(haversine: number, power: number): number {
  if (haversine === 0) return 1 / power;
  const halfChord = Math.sqrt(haversine);
  let earlier = Math.log1p(1 / halfChord);
  let latest = 1 - 2 * halfChord + 2 * haversine * earlier;
  for (let p = 2; p <= power; p++) {
    const next = (1 + 2 * haversine * ((2 * p - 1) * latest - 2 * (p - 1) * earlier)) / p;
    earlier = latest;
    latest = next;
  }
  return latest;
}

/** Wahba's (1981) pseudo-spline on the sphere. The columns are longitude and latitude, in radians. */
export function sphericalKernel(s: Matrix, t: Matrix, order: number): Matrix {
  const left = unitVectors(s);
  const right = s.data === t.data ? left : unitVectors(t);
  return radial(left, right, (square) => sphericalIntegral(square / 4, 2 * order - 2) - 1 / (2 * order - 1));
}
