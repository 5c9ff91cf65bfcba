// One pass of Stockham's self-sorting transform. Complex numbers are interleaved, and all steps count doubles.

export interface Pass {
  readonly radix: number;
  readonly source: Float64Array;
  readonly target: Float64Array;
  /** The doubles in one run of neighbouring transforms, which share their twiddle factors. */
  readonly run: number;
  /** exp(−2πi·k / length) for every k, and the distance between the roots that this pass uses. */
  readonly roots: Float64Array;
  readonly rootStep: number;
}

function storeRotated(
  target: Float64Array,
  at: number,
  real: number,
  imaginary: number,
  roots: Float64Array,
  root: number,
): void {
  // Skipping the factor 1 is quicker, and keeps an infinite element from becoming NaN.
  if (root === 0) {
    target[at] = real;
    target[at + 1] = imaginary;
  } else {
    target[at] = real * roots[root] - imaginary * roots[root + 1];
    target[at + 1] = real * roots[root + 1] + imaginary * roots[root];
  }
}

function passOfTwo({ source, target, run, roots, rootStep }: Pass): void {
  const gap = source.length / 2;
  for (let from = 0, to = 0, root = 0; from < gap; to += run, root += rootStep) {
    for (const end = from + run; from < end; from += 2, to += 2) {
      target[to] = source[from] + source[from + gap];
      target[to + 1] = source[from + 1] + source[from + gap + 1];
      storeRotated(
        target,
        to + run,
        source[from] - source[from + gap],
        source[from + 1] - source[from + gap + 1],
        roots,
        root,
      );
    }
  }
}

function passOfFour({ source, target, run, roots, rootStep }: Pass): void {
  const gap = source.length / 4;
  for (let from = 0, to = 0, root = 0; from < gap; to += 3 * run, root += rootStep) {
    for (const end = from + run; from < end; from += 2, to += 2) {
      const evenSumReal = source[from] + source[from + 2 * gap];
      const evenSumImaginary = source[from + 1] + source[from + 2 * gap + 1];
      const evenGapReal = source[from] - source[from + 2 * gap];
      const evenGapImaginary = source[from + 1] - source[from + 2 * gap + 1];
      const oddSumReal = source[from + gap] + source[from + 3 * gap];
      const oddSumImaginary = source[from + gap + 1] + source[from + 3 * gap + 1];
      const oddGapReal = source[from + gap] - source[from + 3 * gap];
      const oddGapImaginary = source[from + gap + 1] - source[from + 3 * gap + 1];
      target[to] = evenSumReal + oddSumReal;
      target[to + 1] = evenSumImaginary + oddSumImaginary;
      storeRotated(
        target,
        to + run,
        evenGapReal + oddGapImaginary,
        evenGapImaginary - oddGapReal,
        roots,
        root,
      );
      storeRotated(
        target,
        to + 2 * run,
        evenSumReal - oddSumReal,
        evenSumImaginary - oddSumImaginary,
        roots,
        2 * root,
      );
      storeRotated(
        target,
        to + 3 * run,
        evenGapReal - oddGapImaginary,
        evenGapImaginary + oddGapReal,
        roots,
        3 * root,
      );
    }
  }
}

/** Outputs k and radix − k are made together, from the sums and differences of opposite inputs. */
function passOfOddRadix({ radix, source, target, run, roots, rootStep }: Pass): void {
  const gap = source.length / radix;
  const turn = roots.length / radix;
  for (let from = 0, to = 0, root = 0; from < gap; to += (radix - 1) * run, root += rootStep) {
    for (const end = from + run; from < end; from += 2, to += 2) {
      for (let k = 0; 2 * k < radix; k++) {
        let evenReal = source[from];
        let evenImaginary = source[from + 1];
        let oddReal = 0;
        let oddImaginary = 0;
        for (let j = 1, angle = 0; 2 * j < radix; j++) {
          angle += k * turn;
          if (angle >= roots.length) angle -= roots.length;
          const near = from + j * gap;
          const far = from + (radix - j) * gap;
          evenReal += roots[angle] * (source[near] + source[far]);
          evenImaginary += roots[angle] * (source[near + 1] + source[far + 1]);
          oddReal -= roots[angle + 1] * (source[near + 1] - source[far + 1]);
          oddImaginary += roots[angle + 1] * (source[near] - source[far]);
        }
        if (k === 0) {
          storeRotated(target, to, evenReal, evenImaginary, roots, 0);
          continue;
        }
        storeRotated(target, to + k * run, evenReal + oddReal, evenImaginary + oddImaginary, roots, k * root);
        storeRotated(
          target,
          to + (radix - k) * run,
          evenReal - oddReal,
          evenImaginary - oddImaginary,
          roots,
          (radix - k) * root,
        );
      }
    }
  }
}

export function runPass(pass: Pass): void {
  if (pass.radix === 4) passOfFour(pass);
  else if (pass.radix === 2) passOfTwo(pass);
  else passOfOddRadix(pass);
}
