// Autoregressions of every order up to a limit, by the Durbin-Levinson recursion.

export interface AutoregressionPath {
  /** Element k holds the coefficients of order k. */
  coefficients: Float64Array[];
  partialCorrelations: Float64Array;
  /** The innovation variance at each order from 0. */
  variances: Float64Array;
}

function raiseOrder(coefficients: Float64Array, partial: number): Float64Array {
  const order = coefficients.length;
  const raised = new Float64Array(order + 1);
  for (let j = 0; j < order; j++) raised[j] = coefficients[j] - partial * coefficients[order - 1 - j];
  raised[order] = partial;
  return raised;
}

/** The coefficients with these partial autocorrelations: stationary if each lies inside (-1, 1). */
export function coefficientsFromPartials(partials: Float64Array): Float64Array {
  return partials.reduce<Float64Array>(raiseOrder, new Float64Array(0));
}

export function partialsFromCoefficients(coefficients: Float64Array): Float64Array {
  const partials = coefficients.slice();
  for (let order = partials.length - 1; order > 0; order--) {
    const partial = partials[order];
    const higher = partials.slice(0, order);
    for (let j = 0; j < order; j++)
      partials[j] = (higher[j] + partial * higher[order - 1 - j]) / (1 - partial * partial);
  }
  return partials;
}

function startPath(maxOrder: number, variance: number): AutoregressionPath {
  const variances = new Float64Array(maxOrder + 1);
  variances[0] = variance;
  return { coefficients: [new Float64Array(0)], partialCorrelations: new Float64Array(maxOrder), variances };
}

function extendPath(path: AutoregressionPath, order: number, partial: number): void {
  path.coefficients.push(raiseOrder(path.coefficients[order - 1], partial));
  path.partialCorrelations[order - 1] = partial;
  path.variances[order] = path.variances[order - 1] * (1 - partial * partial);
}

/** Solves the Yule-Walker equations, given autocovariances from lag 0. */
export function yuleWalker(covariances: Float64Array): AutoregressionPath {
  const path = startPath(covariances.length - 1, covariances[0]);
  for (let order = 1; order < covariances.length; order++) {
    const lower = path.coefficients[order - 1];
    const unexplained = lower.reduce(
      (rest, phi, j) => rest - phi * covariances[order - 1 - j],
      covariances[order],
    );
    extendPath(path, order, unexplained / path.variances[order - 1]);
  }
  return path;
}

/** Burg's method for a centred series. `meanSquares` averages the forward and backward prediction errors. */
export function burg(x: Float64Array, maxOrder: number): AutoregressionPath & { meanSquares: Float64Array } {
  const count = x.length;
  const path = startPath(maxOrder, x.reduce((sum, value) => sum + value * value, 0) / count);
  const meanSquares = path.variances.slice();
  const [forward, backward] = [x.slice(), x.slice()];
  for (let order = 1; order <= maxOrder; order++) {
    let [products, squares, remaining] = [0, 0, 0];
    for (let t = order; t < count; t++) {
      products += forward[t] * backward[t - 1];
      squares += forward[t] ** 2 + backward[t - 1] ** 2;
    }
    const partial = (2 * products) / squares;
    for (let t = count - 1; t >= order; t--) {
      backward[t] = backward[t - 1] - partial * forward[t];
      forward[t] -= partial * backward[t - 1];
      remaining += forward[t] ** 2 + backward[t] ** 2;
    }
    extendPath(path, order, partial);
    meanSquares[order] = remaining / (2 * (count - order));
  }
  return { ...path, meanSquares };
}
