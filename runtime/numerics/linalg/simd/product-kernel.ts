// The matrix product after Goto and van de Geijn: a block of `a` is packed to stay in the second-level cache,
// a strip of `b` stays in the first, and a tile of `c` in registers. Addresses and steps are in bytes.
import { type Call, countUp, type ModuleBuilder } from "./assembler.ts";
import { double, doWhile, int, pair, select, unrolled, when, whileTrue } from "./instructions.ts";

export const TILE = 4;
/** The most rows that one call of `addProduct` takes. */
export const BLOCK_ROWS = 192;
// Not a power of two, which would map all the packed panels to the same cache sets.
const BLOCK_DEPTH = 248;
const TILE_BYTES = TILE * 8;
const PACKED_A_BYTES = BLOCK_ROWS * BLOCK_DEPTH * 8;
const PACKED_B_BYTES = BLOCK_DEPTH * TILE_BYTES;
export const PRODUCT_SCRATCH_BYTES = PACKED_A_BYTES + PACKED_B_BYTES + BLOCK_ROWS * TILE_BYTES;

/** Element (i, k) of `a` is at a + i·aRowStep + k·aDepthStep. Row i of column j is needed if i ≤ j + diagonal. */
export const PRODUCT_PARAMETERS = [
  "scratch",
  "factor",
  "rows",
  "columns",
  "depth",
  "a",
  "aRowStep",
  "aDepthStep",
  "b",
  "bColumnStep",
  "bDepthStep",
  "c",
  "cStride",
  "diagonal",
] as const;

const PACK_PARAMETERS = ["target", "source", "rows", "depth", "rowStep", "depthStep"] as const;

/** Packs whole tiles whose rows lie side by side. */
function definePackAdjacent(module: ModuleBuilder): Call {
  return module.define(
    "packAdjacent",
    PACK_PARAMETERS,
    ({ target, source, rows, depth, depthStep }, local) => {
      const [k, from, to, end, panelBytes] = unrolled(5, () => local());
      return [
        panelBytes.set(int.multiply(depth, TILE_BYTES)),
        countUp(k, 0, depth, 1, [
          to.set(int.offset(target, k, TILE_BYTES)),
          end.set(int.offset(source, rows, 8)),
          countUp(from, source, end, TILE_BYTES, [
            unrolled(TILE / 2, (half) => pair.store(to, pair.load(from, 16 * half), 16 * half)),
            to.advance(panelBytes),
          ]),
          source.advance(depthStep),
        ]),
      ];
    },
  );
}

/** Packs any rows; a last, short tile repeats the final row. */
function definePackStrided(module: ModuleBuilder): Call {
  return module.define(
    "packStrided",
    PACK_PARAMETERS,
    ({ target, source, rows, depth, rowStep, depthStep }, local) => {
      const [first, k] = [local(), local()];
      const from = unrolled(TILE, () => local());
      const [upper, lower] = [local("pair"), local("pair")];
      const twoSteps = (half: number) => [
        upper.set(pair.load(from[2 * half])),
        lower.set(pair.load(from[2 * half + 1])),
        pair.store(target, pair.interleave(upper, lower, 0), 16 * half),
        pair.store(target, pair.interleave(upper, lower, 1), 16 * half + TILE_BYTES),
      ];
      return countUp(first, 0, rows, TILE, [
        from.map((row, i) =>
          row.set(int.offset(source, int.min(int.add(first, i), int.subtract(rows, 1)), rowStep)),
        ),
        k.set(0),
        when(
          int.equal(depthStep, 8),
          countUp(k, 0, int.and(depth, -2), 2, [
            unrolled(TILE / 2, twoSteps),
            from.map((row) => row.advance(16)),
            target.advance(2 * TILE_BYTES),
          ]),
        ),
        countUp(k, k, depth, 1, [
          from.map((row, i) => [double.store(target, double.load(row), 8 * i), row.advance(depthStep)]),
          target.advance(TILE_BYTES),
        ]),
      ]);
    },
  );
}

function definePack(module: ModuleBuilder): Call {
  const packAdjacent = definePackAdjacent(module);
  const packStrided = definePackStrided(module);
  return module.define(
    "pack",
    PACK_PARAMETERS,
    ({ target, source, rows, depth, rowStep, depthStep }, local) => {
      const done = local();
      return [
        when(int.equal(rowStep, 8), [
          done.set(int.and(rows, -TILE)),
          packAdjacent(target, source, done, depth, rowStep, depthStep),
        ]),
        packStrided(
          int.offset(target, done, int.multiply(depth, 8)),
          int.offset(source, done, rowStep),
          int.subtract(rows, done),
          depth,
          rowStep,
          depthStep,
        ),
      ];
    },
  );
}

/** Adds the product of packed panels and a strip of `b` to a column of whole tiles. */
function defineStrip(module: ModuleBuilder): Call {
  const parameters = [
    "factor",
    "rows",
    "depth",
    "a",
    "b",
    "bColumnStep",
    "bDepthStep",
    "c",
    "cStride",
  ] as const;
  return module.define(
    "multiplyStrip",
    parameters,
    ({ factor, rows, depth, a, b, bColumnStep, bDepthStep, c, cStride }, local) => {
      const sums = unrolled(TILE, () => unrolled(TILE / 2, () => local("pair")));
      const left = unrolled(TILE / 2, () => local("pair"));
      const right = local("pair");
      const bColumns = unrolled(TILE, () => local());
      const [panelEnd, target] = [local(), local()];
      const step = [
        left.map((half, i) => half.set(pair.load(a, 16 * i))),
        sums.map((column, j) => [
          right.set(pair.loadTwice(bColumns[j])),
          column.map((sum, i) => sum.set(pair.add(sum, pair.multiply(left[i], right)))),
          bColumns[j].advance(bDepthStep),
        ]),
        a.advance(TILE_BYTES),
      ];
      const addToTile = sums.map((column, j) => [
        target.set(int.offset(c, j, cStride)),
        column.map((sum, i) =>
          pair.store(
            target,
            pair.add(pair.load(target, 16 * i), pair.multiply(sum, pair.twice(factor))),
            16 * i,
          ),
        ),
      ]);
      return whileTrue(int.less(0, rows), [
        sums.flat().map((sum) => sum.set(pair.zero)),
        bColumns.map((column, j) => column.set(int.offset(b, j, bColumnStep))),
        panelEnd.set(int.offset(a, depth, TILE_BYTES)),
        doWhile(step, int.less(a, panelEnd)),
        addToTile,
        c.advance(TILE_BYTES),
        rows.advance(-TILE),
      ]);
    },
  );
}

function defineCopy(module: ModuleBuilder): Call {
  const parameters = ["rows", "columns", "to", "toStride", "from", "fromStride"] as const;
  return module.define("copy", parameters, ({ rows, columns, to, toStride, from, fromStride }, local) => {
    const [i, j] = [local(), local()];
    return countUp(j, 0, columns, 1, [
      countUp(i, 0, int.multiply(rows, 8), 8, double.store(int.add(to, i), double.load(int.add(from, i)))),
      to.advance(toStride),
      from.advance(fromStride),
    ]);
  });
}

/** Multiplies the packed block of `a` by all the strips of `b`. Ragged edges of `c` go through a buffer. */
function defineBlock(module: ModuleBuilder, pack: Call): Call {
  const multiplyStrip = defineStrip(module);
  const copy = defineCopy(module);
  return module.define("multiplyBlock", PRODUCT_PARAMETERS, (values, local) => {
    const { scratch, factor, rows, columns, depth, b, bColumnStep, bDepthStep, c, cStride, diagonal } =
      values;
    const [j, width, height, whole, strip, columnStep, depthStep, edge, edgeRows] = unrolled(9, () =>
      local(),
    );
    const buffer = int.add(scratch, PACKED_A_BYTES + PACKED_B_BYTES);
    const bufferStride = BLOCK_ROWS * 8;
    const isFullWidth = int.equal(width, TILE);
    const locateStrip = when(
      int.and(isFullWidth, int.equal(bDepthStep, 8)),
      [strip.set(b), columnStep.set(bColumnStep), depthStep.set(8)],
      [
        strip.set(int.add(scratch, PACKED_A_BYTES)),
        pack(strip, b, width, depth, bColumnStep, bDepthStep),
        columnStep.set(8),
        depthStep.set(TILE_BYTES),
      ],
    );
    const multiplyEdge = [
      edge.set(int.offset(c, whole, 8)),
      copy(edgeRows, width, buffer, bufferStride, edge, cStride),
      multiplyStrip(
        factor,
        edgeRows,
        depth,
        int.offset(scratch, whole, int.multiply(depth, 8)),
        strip,
        columnStep,
        depthStep,
        buffer,
        bufferStride,
      ),
      copy(edgeRows, width, edge, cStride, buffer, bufferStride),
    ];
    return countUp(j, 0, columns, TILE, [
      width.set(int.min(TILE, int.subtract(columns, j))),
      height.set(int.min(rows, int.add(int.add(j, diagonal), TILE))),
      whole.set(select(isFullWidth, int.and(height, -TILE), 0)),
      locateStrip,
      multiplyStrip(factor, whole, depth, scratch, strip, columnStep, depthStep, c, cStride),
      edgeRows.set(int.subtract(height, whole)),
      when(edgeRows, multiplyEdge),
      b.set(int.offset(b, TILE, bColumnStep)),
      c.set(int.offset(c, TILE, cStride)),
    ]);
  });
}

export function defineProduct(module: ModuleBuilder): Call {
  const pack = definePack(module);
  const multiplyBlock = defineBlock(module, pack);
  return module.define("addProduct", PRODUCT_PARAMETERS, (values, local) => {
    const { scratch, rows, depth, a, aRowStep, aDepthStep, b, bDepthStep } = values;
    const remaining = local();
    return [
      remaining.set(depth),
      whileTrue(int.less(0, remaining), [
        depth.set(int.min(remaining, BLOCK_DEPTH)),
        pack(scratch, a, rows, depth, aRowStep, aDepthStep),
        multiplyBlock(...PRODUCT_PARAMETERS.map((name) => values[name])),
        a.set(int.offset(a, depth, aDepthStep)),
        b.set(int.offset(b, depth, bDepthStep)),
        remaining.set(int.subtract(remaining, depth)),
      ]),
    ];
  });
}
