import { hypotenuse, withSignOf } from "../householder.ts";
import { Rotation } from "../rotations.ts";

export interface TriangleSvd {
  /** The singular values, with signs. */
  readonly larger: number;
  readonly smaller: number;
  readonly left: Rotation;
  readonly right: Rotation;
}

/** The smaller singular value of [f g; 0 h]. */
export function smallerSingularValue(f: number, g: number, h: number): number {
  if (f === 0 || h === 0) return 0;
  const larger = (hypotenuse(Math.abs(f) + Math.abs(h), g) + hypotenuse(Math.abs(f) - Math.abs(h), g)) / 2;
  return Math.abs((f / larger) * h);
}

/** Demmel and Kahan's decomposition of [f g; 0 h], where g is not zero, with a small relative error throughout. */
export function triangleSvd(f: number, g: number, h: number): TriangleSvd {
  if (Math.abs(h) > Math.abs(f)) {
    const { larger, smaller, left, right } = triangleSvd(h, g, f);
    return {
      larger,
      smaller,
      left: new Rotation(right.sine, right.cosine),
      right: new Rotation(left.sine, left.cosine),
    };
  }
  if (Math.abs(f / g) < Number.EPSILON / 2) {
    return { larger: g, smaller: (f / g) * h, left: new Rotation(1, h / g), right: new Rotation(f / g, 1) };
  }
  const skew = g / f;
  const difference = (Math.abs(f) - Math.abs(h)) / Math.abs(f);
  const sum = 2 - difference;
  const outer = hypotenuse(sum, skew);
  const inner = hypotenuse(difference, skew);
  const growth = (outer + inner) / 2;
  const innerShare = difference === 0 ? withSignOf(1, skew) : skew / (inner + difference);
  const right = new Rotation();
  right.annihilate(2, (skew / (outer + sum) + innerShare) * (1 + growth));
  const left = new Rotation((right.cosine + right.sine * skew) / growth, ((h / f) * right.sine) / growth);
  return { larger: f * growth, smaller: h / growth, left, right };
}
