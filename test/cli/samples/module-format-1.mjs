import {RETREAT, add, box, boxNumber, boxVector, cell, divide, double, index, integer, invisible, isTrue, less, multiply, own, refuel, scalarOf, startModule, subtract, visible} from "esjay/runtime";
// The loop on line 5, specialised; what it assumes follows the code
const loop_line5$specialised = {
  link: link => {
    function fused(x$length2, x$data2, previous$data2, best3) {
      let k2 = 0;
      k2 = 0;
      for (; k2 < x$length2; k2 = k2 + 1) {
        const x2 = x$data2[k2] - previous$data2[k2];
        const t = Math.abs(x2);
        if (!(t === t)) throw RETREAT;
        best3 = t > best3 ? t : best3;
      }
      return best3;
    }
    function loop_sweep(io, frame, sweep$isSet, x$holder, x$isSet, x, x$data, x$length, previous$isSet, previous, A$data, A$rows, A$columns, rest$isSet, j$isSet, b$data, b$length, i$isSet, tolerance) {
      let position = 0, stop = 0, i$state = null, i$state2 = 0, i$counter = 0, j$state = null, j$state2 = 0, j$counter = 0, sweep = 0, rest = 0, j = 0, i = 0, fuel = 0, previous$data = null, previous$length = 0, i$isSet2 = false, fuel2 = 0, i2 = 0, j$isSet2 = false, j2 = 0, best = 0, k = 0;
      x$length = x$length - 0;
      A$rows = A$rows - 0;
      A$columns = A$columns - 0;
      b$length = b$length - 0;
      tolerance = tolerance - 0;
      specialised: try {
        const end = io.end | 0;
        const from = io.from | 0;
        const step = io.step | 0;
        const position2 = io.position | 0;
        position = position2;
        stop = 0;
        for (; position < end; position = position + 1) {
          fuel = fuel - 256;
          if (fuel < 0) {
            fuel = refuel(frame);
          }
          stop = 1;
          sweep = from + step * position;
          sweep$isSet = true;
          // line 6
          stop = 2;
          x.owner = null;
          previous = x;
          previous$data = x$data;
          previous$length = x$length;
          previous$isSet = true;
          // line 7
          stop = 3;
          const to = A$rows;
          if (!(1 <= to)) {
            io.hasFailed = true;
            break specialised;
          }
          i$counter = 1;
          const steps = to - 1 + 1;
          if (!(steps < 268435456)) {
            io.hasFailed = true;
            break specialised;
          }
          fuel = fuel - steps;
          i$state = 1;
          i$state2 = to;
          i$isSet2 = false;
          x = own(x, x$holder);
          x$data = x.data;
          if (!(to >= 1 && 1 <= A$rows && to <= A$rows && 1 <= A$columns && to <= A$columns && 1 <= x$length && to <= x$length && A$columns - 1 + 1 < 268435456 && A$columns >= 1 && A$columns <= A$columns && A$columns <= x$length && 1 <= b$length && to <= b$length)) {
            io.hasFailed = true;
            break specialised;
          }
          for (; i$counter <= to; i$counter = i$counter + 1) {
            fuel2 = fuel2 - 256;
            if (fuel2 < 0) {
              fuel2 = refuel(frame);
            }
            stop = 4;
            i2 = i$counter;
            i$isSet2 = true;
            // line 8
            stop = 5;
            rest = A$data[i2 - 1 + A$rows * (i2 - 1)] * x$data[i2 - 1];
            rest$isSet = true;
            // line 9
            stop = 6;
            const to2 = A$columns;
            j$counter = 1;
            const steps2 = to2 - 1 + 1;
            fuel2 = fuel2 - steps2;
            j$state = 1;
            j$state2 = to2;
            j$isSet2 = false;
            for (; j$counter <= to2; j$counter = j$counter + 1) {
              stop = 7;
              j2 = j$counter;
              j$isSet2 = true;
              // line 10
              stop = 8;
              rest = rest - A$data[i2 - 1 + A$rows * (j2 - 1)] * x$data[j2 - 1];
              rest$isSet = true;
            }
            if (j$isSet2 && !j$isSet) {
              j = j2;
              j$isSet = true;
            }
            // line 11
            stop = 9;
            x$data[i2 - 1] = (b$data[i2 - 1] + rest) / A$data[i2 - 1 + A$rows * (i2 - 1)];
            x$isSet = true;
          }
          if (i$isSet2 && !i$isSet) {
            i = i2;
            i$isSet = true;
          }
          // line 13
          stop = 10;
          if (!(previous$length === x$length)) {
            io.hasFailed = true;
            break specialised;
          }
          if (!(x$length > 0)) {
            io.hasFailed = true;
            break specialised;
          }
          best = -Infinity;
          k = 0;
          best = fused(x$length, x$data, previous$data, best);
          const best2 = best;
          if (!(best2 === best2)) {
            io.hasFailed = true;
            break specialised;
          }
          if (best2 < tolerance) {
            stop = 12;
            // to generic code: it returns
            break specialised;
          } else if (!(tolerance === tolerance)) {
            io.hasFailed = true;
            break specialised;
          }
        }
        stop = position < end ? -1 : -2;
      } catch (thrown) {
        io.thrown = thrown;
      }
      return [
        sweep$isSet,
        x$isSet,
        x,
        previous$isSet,
        previous,
        rest$isSet,
        j$isSet,
        i$isSet,
        position,
        stop,
        i$state,
        i$state2,
        i$counter,
        j$state,
        j$state2,
        j$counter,
        sweep,
        rest,
        j,
        i,
        null
      ];
    }
    return io => {
      let frame = null, sweep$isSet = false, x$holder = null, x$isSet = false, x = null, x$data = null, x$length = 0, previous$isSet = false, previous = null, A$data = null, A$rows = 0, A$columns = 0, rest$isSet = false, j$isSet = false, b$data = null, b$length = 0, i$isSet = false, tolerance = 0, position = 0, stop = 0, i$state = null, i$state2 = 0, i$counter = 0, j$state = null, j$state2 = 0, j$counter = 0, sweep = 0, rest = 0, j = 0, i = 0;
      frame = io.frame;
      sweep$isSet = false;
      x$holder = io.holders[1];
      x$isSet = false;
      const x$given = io.values[1];
      const x$in = box(x$given);
      const x$in$data = x$in.data;
      const x$in$length = x$in$data.length;
      x = x$in;
      x$data = x$in$data;
      x$length = x$in$length;
      previous$isSet = false;
      previous = null;
      const A$given = io.values[3];
      const A$in = box(A$given);
      const A$in$data = A$in.data;
      const A$in$extent = A$in.attrs.dim[0];
      const A$in$extent2 = A$in.attrs.dim[1];
      A$data = A$in$data;
      A$rows = A$in$extent;
      A$columns = A$in$extent2;
      rest$isSet = false;
      j$isSet = false;
      const b$given = io.values[6];
      const b$in = box(b$given);
      const b$in$data = b$in.data;
      const b$in$length = b$in$data.length;
      b$data = b$in$data;
      b$length = b$in$length;
      i$isSet = false;
      const tolerance$given = io.values[8];
      const tolerance$in = typeof tolerance$given === "number" ? tolerance$given : scalarOf(tolerance$given);
      tolerance = tolerance$in;
      const results = loop_sweep(io, frame, sweep$isSet, x$holder, x$isSet, x, x$data, x$length, previous$isSet, previous, A$data, A$rows, A$columns, rest$isSet, j$isSet, b$data, b$length, i$isSet, tolerance);
      sweep$isSet = results[0];
      x$isSet = results[1];
      x = results[2];
      previous$isSet = results[3];
      previous = results[4];
      rest$isSet = results[5];
      j$isSet = results[6];
      i$isSet = results[7];
      position = results[8];
      stop = results[9];
      i$state = results[10];
      i$state2 = results[11];
      i$counter = results[12];
      j$state = results[13];
      j$state2 = results[14];
      j$counter = results[15];
      sweep = results[16];
      rest = results[17];
      j = results[18];
      i = results[19];
      io.position = position;
      io.stop = stop;
      io.loops = [i$state, i$state2, i$counter, j$state, j$state2, j$counter, null];
      io.values[0] = sweep$isSet ? boxNumber(sweep, true) : undefined;
      io.values[1] = x$isSet ? boxVector(x) : undefined;
      io.values[2] = previous$isSet ? boxVector(previous) : undefined;
      io.values[4] = rest$isSet ? double(rest) : undefined;
      io.values[5] = j$isSet ? boxNumber(j, true) : undefined;
      io.values[7] = i$isSet ? boxNumber(i, true) : undefined;
    };
  },
  callees: [
    {scope: 0, name: "nrow", expected: "nrow"},
    {scope: 0, name: "ncol", expected: "ncol"},
    {scope: 0, name: "max", expected: "max"},
    {scope: 0, name: "abs", expected: "abs"}
  ],
  variables: [
    {name: "sweep", accesses: [{scope: 0}], written: "local"},
    {name: "x", accesses: [{scope: 0}], type: 25, written: "local"},
    {name: "previous", accesses: [{scope: 0}], written: "local"},
    {name: "A", accesses: [{scope: 0}], type: 33},
    {name: "rest", accesses: [{scope: 0}], written: "local"},
    {name: "j", accesses: [{scope: 0}], written: "index"},
    {name: "b", accesses: [{scope: 0}], type: 25},
    {name: "i", accesses: [{scope: 0}], written: "index"},
    {name: "tolerance", accesses: [{scope: 0}], type: 9}
  ],
  operators: [":", "*", "[", "-", "[<-", "/", "+", "<"],
  exits: [
    {path: [], loops: [], stage: "step"},
    {path: [], loops: [], stage: "step"},
    {path: [2, 0], loops: [], stage: "before"},
    {path: [2, 1], loops: [], stage: "before"},
    {path: [2, 1], loops: [0], stage: "step"},
    {path: [2, 1, 2, 0], loops: [0], stage: "before"},
    {path: [2, 1, 2, 1], loops: [0], stage: "before"},
    {path: [2, 1, 2, 1], loops: [0, 3], stage: "step"},
    {path: [2, 1, 2, 1, 2], loops: [0, 3], stage: "before"},
    {path: [2, 1, 2, 2], loops: [0], stage: "before"},
    {path: [2, 2], loops: [], stage: "before"},
    {path: [2, 2, 1], loops: [], stage: "before"},
    {path: [2, 2, 1], loops: [], stage: "before", blocker: "it returns"}
  ],
  sequence: 10
};
// The loop on line 7, specialised; what it assumes follows the code
const loop_line7$specialised = {
  link: link => {
    function loop_i(io, frame, i$isSet, A$data, A$rows, A$columns, x$holder, x$isSet, x, x$data, x$length, rest$isSet, j$isSet, b$data, b$length) {
      let position = 0, stop = 0, j$state = null, j$state2 = 0, j$counter = 0, i = 0, rest = 0, j = 0, fuel = 0, j$isSet2 = false, j2 = 0;
      A$rows = A$rows - 0;
      A$columns = A$columns - 0;
      x$length = x$length - 0;
      b$length = b$length - 0;
      specialised: try {
        const end = io.end | 0;
        const from = io.from | 0;
        const step = io.step | 0;
        const position2 = io.position | 0;
        position = position2;
        stop = 0;
        x = own(x, x$holder);
        x$data = x.data;
        for (; position < end; position = position + 1) {
          fuel = fuel - 256;
          if (fuel < 0) {
            fuel = refuel(frame);
          }
          stop = 1;
          i = from + step * position;
          i$isSet = true;
          // line 8
          stop = 2;
          if (!(i >= 1 && i <= A$rows)) {
            io.hasFailed = true;
            break specialised;
          }
          if (!(i <= A$columns)) {
            io.hasFailed = true;
            break specialised;
          }
          if (!(i <= x$length)) {
            io.hasFailed = true;
            break specialised;
          }
          rest = A$data[i - 1 + A$rows * (i - 1)] * x$data[i - 1];
          rest$isSet = true;
          // line 9
          stop = 3;
          const to = A$columns;
          if (!(1 <= to)) {
            io.hasFailed = true;
            break specialised;
          }
          j$counter = 1;
          const steps = to - 1 + 1;
          if (!(steps < 268435456)) {
            io.hasFailed = true;
            break specialised;
          }
          fuel = fuel - steps;
          j$state = 1;
          j$state2 = to;
          j$isSet2 = false;
          if (!(to >= 1 && 1 <= A$columns && to <= A$columns && 1 <= x$length && to <= x$length)) {
            io.hasFailed = true;
            break specialised;
          }
          for (; j$counter <= to; j$counter = j$counter + 1) {
            stop = 4;
            j2 = j$counter;
            j$isSet2 = true;
            // line 10
            stop = 5;
            rest = rest - A$data[i - 1 + A$rows * (j2 - 1)] * x$data[j2 - 1];
            rest$isSet = true;
          }
          if (j$isSet2 && !j$isSet) {
            j = j2;
            j$isSet = true;
          }
          // line 11
          stop = 6;
          if (!(i <= b$length)) {
            io.hasFailed = true;
            break specialised;
          }
          x$data[i - 1] = (b$data[i - 1] + rest) / A$data[i - 1 + A$rows * (i - 1)];
          x$isSet = true;
        }
        stop = position < end ? -1 : -2;
      } catch (thrown) {
        io.thrown = thrown;
      }
      return [
        i$isSet,
        x$isSet,
        x,
        rest$isSet,
        j$isSet,
        position,
        stop,
        j$state,
        j$state2,
        j$counter,
        i,
        rest,
        j,
        null
      ];
    }
    return io => {
      let frame = null, i$isSet = false, A$data = null, A$rows = 0, A$columns = 0, x$holder = null, x$isSet = false, x = null, x$data = null, x$length = 0, rest$isSet = false, j$isSet = false, b$data = null, b$length = 0, position = 0, stop = 0, j$state = null, j$state2 = 0, j$counter = 0, i = 0, rest = 0, j = 0;
      frame = io.frame;
      i$isSet = false;
      const A$given = io.values[1];
      const A$in = box(A$given);
      const A$in$data = A$in.data;
      const A$in$extent = A$in.attrs.dim[0];
      const A$in$extent2 = A$in.attrs.dim[1];
      A$data = A$in$data;
      A$rows = A$in$extent;
      A$columns = A$in$extent2;
      x$holder = io.holders[2];
      x$isSet = false;
      const x$given = io.values[2];
      const x$in = box(x$given);
      const x$in$data = x$in.data;
      const x$in$length = x$in$data.length;
      x = x$in;
      x$data = x$in$data;
      x$length = x$in$length;
      rest$isSet = false;
      j$isSet = false;
      const b$given = io.values[5];
      const b$in = box(b$given);
      const b$in$data = b$in.data;
      const b$in$length = b$in$data.length;
      b$data = b$in$data;
      b$length = b$in$length;
      const results = loop_i(io, frame, i$isSet, A$data, A$rows, A$columns, x$holder, x$isSet, x, x$data, x$length, rest$isSet, j$isSet, b$data, b$length);
      i$isSet = results[0];
      x$isSet = results[1];
      x = results[2];
      rest$isSet = results[3];
      j$isSet = results[4];
      position = results[5];
      stop = results[6];
      j$state = results[7];
      j$state2 = results[8];
      j$counter = results[9];
      i = results[10];
      rest = results[11];
      j = results[12];
      io.position = position;
      io.stop = stop;
      io.loops = [j$state, j$state2, j$counter, null];
      io.values[0] = i$isSet ? boxNumber(i, true) : undefined;
      io.values[2] = x$isSet ? boxVector(x) : undefined;
      io.values[3] = rest$isSet ? double(rest) : undefined;
      io.values[4] = j$isSet ? boxNumber(j, true) : undefined;
    };
  },
  callees: [{scope: 0, name: "ncol", expected: "ncol"}],
  variables: [
    {name: "i", accesses: [{scope: 0}], written: "local"},
    {name: "A", accesses: [{scope: 0}], type: 33},
    {name: "x", accesses: [{scope: 0}], type: 25, written: "local"},
    {name: "rest", accesses: [{scope: 0}], written: "local"},
    {name: "j", accesses: [{scope: 0}], written: "index"},
    {name: "b", accesses: [{scope: 0}], type: 25}
  ],
  operators: ["*", "[", ":", "-", "[<-", "/", "+"],
  exits: [
    {path: [], loops: [], stage: "step"},
    {path: [], loops: [], stage: "step"},
    {path: [2, 0], loops: [], stage: "before"},
    {path: [2, 1], loops: [], stage: "before"},
    {path: [2, 1], loops: [0], stage: "step"},
    {path: [2, 1, 2], loops: [0], stage: "before"},
    {path: [2, 2], loops: [], stage: "before"}
  ],
  sequence: 10
};
// The loop on line 9, specialised; what it assumes follows the code
const loop_line9$specialised = {
  link: link => {
    function loop_j(io, j$isSet, rest$isSet, rest, A$data, A$rows, A$columns, i, x$data, x$length) {
      let position = 0, stop = 0, j = 0;
      rest = rest - 0;
      A$rows = A$rows - 0;
      A$columns = A$columns - 0;
      i = i - 0;
      x$length = x$length - 0;
      specialised: {
        const end = io.end | 0;
        const from = io.from | 0;
        const step = io.step | 0;
        const position2 = io.position | 0;
        position = position2;
        stop = 0;
        for (; position < end; position = position + 1) {
          stop = 1;
          j = from + step * position;
          j$isSet = true;
          // line 10
          stop = 2;
          if (!(i >= 1 && i <= A$rows)) {
            io.hasFailed = true;
            break specialised;
          }
          if (!(j >= 1 && j <= A$columns)) {
            io.hasFailed = true;
            break specialised;
          }
          if (!(j <= x$length)) {
            io.hasFailed = true;
            break specialised;
          }
          rest = rest - A$data[i - 1 + A$rows * (j - 1)] * x$data[j - 1];
          rest$isSet = true;
        }
        stop = position < end ? -1 : -2;
      }
      return [j$isSet, rest$isSet, rest, position, stop, j, null];
    }
    return io => {
      let j$isSet = false, rest$isSet = false, rest = 0, A$data = null, A$rows = 0, A$columns = 0, i = 0, x$data = null, x$length = 0, position = 0, stop = 0, j = 0;
      j$isSet = false;
      rest$isSet = false;
      const rest$given = io.values[1];
      const rest$in = typeof rest$given === "number" ? rest$given : scalarOf(rest$given);
      rest = rest$in;
      const A$given = io.values[2];
      const A$in = box(A$given);
      const A$in$data = A$in.data;
      const A$in$extent = A$in.attrs.dim[0];
      const A$in$extent2 = A$in.attrs.dim[1];
      A$data = A$in$data;
      A$rows = A$in$extent;
      A$columns = A$in$extent2;
      const i$given = io.values[3];
      const i$in = scalarOf(i$given) | 0;
      i = i$in;
      const x$given = io.values[4];
      const x$in = box(x$given);
      const x$in$data = x$in.data;
      const x$in$length = x$in$data.length;
      x$data = x$in$data;
      x$length = x$in$length;
      const results = loop_j(io, j$isSet, rest$isSet, rest, A$data, A$rows, A$columns, i, x$data, x$length);
      j$isSet = results[0];
      rest$isSet = results[1];
      rest = results[2];
      position = results[3];
      stop = results[4];
      j = results[5];
      io.position = position;
      io.stop = stop;
      io.values[0] = j$isSet ? boxNumber(j, true) : undefined;
      io.values[1] = rest$isSet ? double(rest) : undefined;
    };
  },
  callees: [],
  variables: [
    {name: "j", accesses: [{scope: 0}], written: "local"},
    {name: "rest", accesses: [{scope: 0}], type: 9, written: "local"},
    {name: "A", accesses: [{scope: 0}], type: 33},
    {name: "i", accesses: [{scope: 0}], type: 10},
    {name: "x", accesses: [{scope: 0}], type: 25}
  ],
  operators: ["-", "*", "["],
  exits: [
    {path: [], loops: [], stage: "step"},
    {path: [], loops: [], stage: "step"},
    {path: [2], loops: [], stage: "before"}
  ],
  sequence: 10
};
// gauss.seidel, line 2: for any arguments
function gauss_seidel$link(unit) {
  const at = unit.at;
  const [b, x, sweep, max_sweeps, previous, i, A, rest, j, tolerance] = unit.locals("b", "x", "sweep", "max.sweeps", "previous", "i", "A", "rest", "j", "tolerance");
  const call_as_double = unit.call(3);
  const loop_sweep = unit.loop(4, false, loop_line5$specialised);
  const int1 = integer(1);
  const loop_i = unit.loop(8, false, loop_line7$specialised);
  const call_nrow = unit.call(10);
  const loop_j = unit.loop(16, false, loop_line9$specialised);
  const call_ncol = unit.call(18);
  const update_x = unit.replacement(24);
  const call_max = unit.call(33);
  const call_abs = unit.call(34);
  const call_stop = unit.call(37);
  return function gauss_seidel(frame) {
    frame.line = 4;
    x.set(frame, call_as_double.keptBy(frame, call_as_double.call(frame, b)));
    frame.line = 5;
    const steps = loop_sweep.between(frame, int1, max_sweeps.get(frame));
    while (steps.next()) {
      frame.line = 6;
      previous.set(frame, x.get(frame));
      frame.line = 7;
      const steps2 = loop_i.between(frame, int1, call_nrow.call(frame, A));
      while (steps2.next()) {
        frame.line = 8;
        rest.set(frame, multiply(frame, cell(frame, A.peek(frame), i.get(frame), i.get(frame), at[14]), index(frame, x.peek(frame), i.get(frame), at[15]), at[13]));
        frame.line = 9;
        const steps3 = loop_j.between(frame, int1, call_ncol.call(frame, A));
        while (steps3.next()) {
          rest.set(frame, subtract(frame, rest.peek(frame), multiply(frame, cell(frame, A.peek(frame), i.get(frame), j.get(frame), at[22]), index(frame, x.peek(frame), j.get(frame), at[23]), at[21]), at[20]));
        }
        steps3.finish();
        frame.line = 11;
        update_x.assign(frame, divide(frame, add(frame, index(frame, b.peek(frame), i.get(frame), at[29]), rest.peek(frame), at[28]), cell(frame, A.peek(frame), i.get(frame), i.get(frame), at[30]), at[26]), [i.get(frame)]);
      }
      steps2.finish();
      frame.line = 13;
      if (isTrue(frame, less(frame, call_max.call(frame, frame => call_abs.call(frame, frame => subtract(frame, x.peek(frame), previous.peek(frame), at[35]))), tolerance.peek(frame), at[32]), at[31])) {
        return visible(frame, x.get(frame));
      }
    }
    if (steps.returned) return steps.value;
    steps.finish();
    frame.line = 16;
    return call_stop.call(frame, "no convergence");
  };
}
function line2$link(unit) {
  const at = unit.at;
  const [gauss_seidel] = unit.free("gauss.seidel");
  const make_gauss_seidel = unit.closure(1, gauss_seidel$link);
  return frame => {
    frame.line = 2;
    return invisible(frame, gauss_seidel.set(frame, make_gauss_seidel(frame)));
  };
}
function line19$link(unit) {
  const at = unit.at;
  const [A] = unit.free("A");
  const call_matrix = unit.call(1);
  const call_c = unit.call(2);
  const int3 = integer(3);
  return frame => {
    frame.line = 19;
    return invisible(frame, A.set(frame, call_matrix.call(frame, frame => call_c.call(frame, 4, 1, 1, 1, 5, 2, 1, 2, 6), int3, int3)));
  };
}
function line20$link(unit) {
  const at = unit.at;
  const [A] = unit.free("A");
  const call_gauss_seidel = unit.call(0);
  const call_c = unit.call(1);
  return frame => {
    frame.line = 20;
    return call_gauss_seidel.call(frame, A, frame => call_c.call(frame, 9, 17, 23));
  };
}
const program = startModule({
  format: 1,
  url: import.meta.url,
  optimize: "default",
  files: [
    {
      file: "gauss-seidel.s",
      dialect: "s",
      statements: [line2$link, line19$link, line20$link],
      lines: [
        "# Solves A x = b by Gauss-Seidel iteration, in plain nested loops.",
        "gauss.seidel <- function(A, b, tolerance = 1e-10, max.sweeps = 1000)",
        "{",
        "\tx <- as.double(b)",
        "\tfor(sweep in 1:max.sweeps) {",
        "\t\tprevious <- x",
        "\t\tfor(i in 1:nrow(A)) {",
        "\t\t\trest <- A[i, i] * x[i]",
        "\t\t\tfor(j in 1:ncol(A))",
        "\t\t\t\trest <- rest - A[i, j] * x[j]",
        "\t\t\tx[i] <- (b[i] + rest)/A[i, i]",
        "\t\t}",
        "\t\tif(max(abs(x - previous)) < tolerance)",
        "\t\t\treturn(x)",
        "\t}",
        "\tstop(\"no convergence\")",
        "}",
        "",
        "A <- matrix(c(4., 1., 1., 1., 5., 2., 1., 2., 6.), 3, 3)",
        "gauss.seidel(A, c(9., 17., 23.))",
        ""
      ]
    }
  ]
});
const gaussSeidel = program.wrap("gauss.seidel");
export { gaussSeidel as "gauss.seidel", gaussSeidel };
