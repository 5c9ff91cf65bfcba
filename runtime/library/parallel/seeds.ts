// Each element gets a seed of its own, so that results do not depend on which worker computes it.
import { arg, builtin, type Context, type Engine, type SFunction } from "../../eval/index.ts";
import { jumpBy, STREAM_EXPONENT, SUBSTREAM_EXPONENT } from "../../numerics/random/streams.ts";
import {
  asIntegers,
  asVector,
  integers,
  list,
  record,
  SError,
  typeOf,
  type Value,
} from "../../values/index.ts";

const LECUYER_CODE = 7;
const LECUYER_LENGTH = 7;

const streamJump = () => jumpBy(STREAM_EXPONENT);
const substreamJump = () => jumpBy(SUBSTREAM_EXPONENT);

function jumped(engine: Engine, seed: Value, jump: typeof streamJump): Value {
  const words = typeOf(seed) === "integer" ? asIntegers(seed) : new Int32Array();
  if (words.length !== LECUYER_LENGTH || words[0] % 100 !== LECUYER_CODE)
    throw new SError(`invalid value of 'seed': it must be a .Random.seed of the kind "L'Ecuyer-CMRG"`);
  return integers(Int32Array.of(words[0], ...engine.state(jump)(words.subarray(1))));
}

/** Calls `work` on an element under a seed: one number for the present kind of generator, or a whole state. */
function callSeeded(context: Context, work: SFunction, element: Value, seed: Value) {
  const { random, randomSeed } = context.engine;
  const words = asIntegers(seed);
  if (words.length === 1) random.seed(words[0]);
  else randomSeed.write(seed);
  const before = random.saveWords();
  const value = context.apply(work, [element]);
  return { value, drew: random.saveWords().some((word, i) => word !== before[i]) };
}

function applySeeded(context: Context, work: SFunction, elements: Value, seeds: Value): Value {
  const { data } = asVector(elements, "list");
  if (seeds === null)
    return record({ values: list(data.map((element) => context.apply(work, [element]))), drew: false });
  const { randomSeed } = context.engine;
  const own = randomSeed.read();
  const calls = asVector(seeds, "list").data.map((seed, i) => {
    try {
      return callSeeded(context, work, data[i], seed);
    } finally {
      randomSeed.write(own);
    }
  });
  return record({ values: list(calls.map(({ value }) => value)), drew: calls.some(({ drew }) => drew) });
}

export const definitions = [
  /** The start of the next stream of the generator "L'Ecuyer-CMRG", 2^127 numbers after `seed`. */
  builtin("nextRNGStream", [arg.value("seed")], {}, ({ engine }, seed) => jumped(engine, seed, streamJump)),
  /** The start of the next substream of the generator "L'Ecuyer-CMRG", 2^76 numbers after `seed`. */
  builtin("nextRNGSubStream", [arg.value("seed")], {}, ({ engine }, seed) =>
    jumped(engine, seed, substreamJump),
  ),
  builtin(".randomState", [], {}, ({ engine }) => engine.randomSeed.read()),
  builtin(".setRandomState", [arg.value("state")], {}, ({ engine }, state) => {
    engine.randomSeed.write(state);
    return null;
  }),
  builtin(".applySeeded", [arg.fn("work"), arg.value("elements"), arg.value("seeds")], {}, applySeeded),
];
