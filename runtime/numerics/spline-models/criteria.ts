// The criteria that choose smoothing parameters. P is the matrix that takes the reduced response z to its residual.

export interface Criterion {
  readonly kind: "gcv" | "gml" | "ubr";
  /** The known error variance, which only UBR reads. */
  readonly variance: number;
}

export interface Shrinkage {
  readonly rowCount: number;
  /** The order of P. */
  readonly order: number;
  /** zᵀP²z */
  readonly residualSquares: number;
  /** zᵀPz */
  readonly penalizedSquares: number;
  readonly trace: number;
  /** log det P, which only GML reads. */
  readonly logDeterminant: number;
}

export interface Assessment {
  readonly score: number;
  readonly variance: number;
  readonly df: number;
}

export function assess({ kind, variance: known }: Criterion, shrinkage: Shrinkage): Assessment {
  const { rowCount, order, residualSquares, penalizedSquares, trace, logDeterminant } = shrinkage;
  const df = rowCount - trace;
  if (kind === "ubr") return { score: (residualSquares + 2 * known * df) / rowCount, variance: known, df };
  if (kind === "gcv") {
    return { score: (rowCount * residualSquares) / trace ** 2, variance: residualSquares / trace, df };
  }
  const variance = penalizedSquares / order;
  return {
    score: (penalizedSquares / rowCount) * Math.exp(-logDeterminant / order),
    variance,
    df: variance > 0 ? rowCount - residualSquares / variance : df,
  };
}

/** The outcome of a search. Logarithms are to base 10. */
export interface Choice extends Assessment {
  readonly info: number;
  /** log L */
  readonly logPenalty: number;
  /** The logarithm of each kernel's weight. */
  readonly theta: Float64Array;
  /** Fᵀc, in the weighted problem. */
  readonly reduced: Float64Array;
  /** Every score of a search over a grid. */
  readonly gridScores?: Float64Array;
}
