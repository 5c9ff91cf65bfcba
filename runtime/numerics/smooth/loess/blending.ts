// Cubic interpolation between the values and slopes at a k-d tree's vertices (Cleveland and Grosse 1991, section 4).
import type { Cell, KdTree } from "./kd-tree.ts";

/** Receives one term: `weight` times a vertex's value (component 0) or its slope in dimension `component - 1`. */
export type BlendTerm = (vertex: number, component: number, weight: number) => void;

/** The weights on the values and on the slopes at the two ends of an interval. */
function hermiteWeights(at: number, from: number, to: number) {
  const width = to - from;
  const u = (at - from) / width;
  return {
    value: [(1 - u) ** 2 * (1 + 2 * u), u * u * (3 - 2 * u)],
    slope: [u * (1 - u) ** 2 * width, u * u * (u - 1) * width],
  };
}

function tensorTerms(cell: Cell, point: Float64Array, sign: number, add: BlendTerm): void {
  const weights = [];
  for (let k = 0; k < point.length; k++) weights.push(hermiteWeights(point[k], cell.lower[k], cell.upper[k]));
  for (let corner = 0; corner < cell.corners.length; corner++) {
    for (let component = 0; component <= point.length; component++) {
      let weight = sign;
      for (let k = 0; k < point.length; k++) {
        weight *= (k === component - 1 ? weights[k].slope : weights[k].value)[(corner >> k) & 1];
      }
      add(cell.corners[corner], component, weight);
    }
  }
}

/** The two vertices nearest the point on one edge of a plane cell, counting those of the cell across the edge. */
function edgeVertices(tree: KdTree, cell: Cell, point: Float64Array, across: number, side: number): number[] {
  const along = 1 - across;
  const cornersOn = (owner: Cell, ownSide: number) =>
    [0, 1].map((end) => owner.corners[(ownSide << across) | (end << along)]);
  const ends = cornersOn(cell, side);
  const edge = (side ? cell.upper : cell.lower)[across];
  if (edge === (side ? tree.root.upper : tree.root.lower)[across]) return ends;
  const neighbour = tree.leafAt(point.with(across, edge), side ? across : -1);
  const others = cornersOn(neighbour, 1 - side);
  return [
    neighbour.lower[along] > cell.lower[along] ? others[0] : ends[0],
    neighbour.upper[along] < cell.upper[along] ? others[1] : ends[1],
  ];
}

/** Interpolates along the two edges that face each other in dimension `across`, then between them. */
function edgeTerms(tree: KdTree, cell: Cell, point: Float64Array, across: number, add: BlendTerm): void {
  const along = 1 - across;
  const between = hermiteWeights(point[across], cell.lower[across], cell.upper[across]);
  for (const side of [0, 1]) {
    const ends = edgeVertices(tree, cell, point, across, side);
    const onEdge = hermiteWeights(point[along], tree.vertices[ends[0]][along], tree.vertices[ends[1]][along]);
    ends.forEach((vertex, end) => {
      add(vertex, 0, between.value[side] * onEdge.value[end]);
      add(vertex, along + 1, between.value[side] * onEdge.slope[end]);
      add(vertex, across + 1, between.slope[side] * onEdge.value[end]);
    });
  }
}

/** Lists the terms of the interpolant at a point. In the plane, edges are blended so that cells join smoothly. */
export function blend(tree: KdTree, point: Float64Array, add: BlendTerm): void {
  const cell = tree.leafAt(point);
  const isPlane = point.length === 2;
  tensorTerms(cell, point, isPlane ? -1 : 1, add);
  if (isPlane) for (const across of [0, 1]) edgeTerms(tree, cell, point, across, add);
}
