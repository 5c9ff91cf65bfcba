import { expect, it } from "vitest";
import { groupsOf, matchPositions } from "../../../../../runtime/library/base/sorting/hashing.ts";
import { orderOf } from "../../../../../runtime/library/base/sorting/ordering.ts";
import { doubles, integers, strings } from "../../../../../runtime/values/index.ts";

const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

function draws(length, shape) {
  let state = length + 1;
  return Array.from({ length }, () => {
    state = (state * 48271) % 2147483647;
    return shape(state / 2147483647);
  });
}

const KINDS = [
  ["doubles of all sizes", doubles, (u) => Math.tan(Math.PI * u) ** 9],
  ["doubles that differ only in their low bits", doubles, (u) => -1 - Math.floor(u * 500) * 2 ** -40],
  ["whole doubles", doubles, (u) => Math.floor(u * 50)],
  ["integers of all sizes", integers, (u) => Math.floor((u - 0.5) * 4e9)],
  ["integers in a narrow range", integers, (u) => Math.floor(u * 20) - 10],
  ["strings", strings, (u) => `s${Math.floor(u * 300)}`],
];

it.each(KINDS)("orders %s stably, as a comparison sort does", (_, vector, shape) => {
  for (const length of [0, 1, 30, 41, 3000]) {
    const groups = draws(length, (u) => Math.floor(u * 1e6) % 3);
    const values = draws(length, shape);
    const expected = [...values.keys()].sort(
      (a, b) => groups[a] - groups[b] || compare(values[b], values[a]),
    );
    expect([...orderOf([integers(groups), vector(values)], compare, [false, true])]).toEqual(expected);
  }
});

it.each(KINDS)("matches and groups %s as a search does", (_, vector, shape) => {
  const table = draws(400, shape);
  const wanted = [...draws(300, shape), ...table.slice(0, 50)];
  expect([...matchPositions(vector(wanted), vector(table))]).toEqual(wanted.map((x) => table.indexOf(x)));
  const distinct = [...new Set(table)];
  const { codes, firsts } = groupsOf(vector(table));
  expect([...codes]).toEqual(table.map((x) => distinct.indexOf(x)));
  expect([...firsts]).toEqual(distinct.map((x) => table.indexOf(x)));
});
