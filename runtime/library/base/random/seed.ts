import { arg, builtin, type Context } from "../../../eval/index.ts";
import { MAX_INT } from "../../../numerics/missing.ts";
import type { UniformKind } from "../../../numerics/random/generator.ts";
import { firstDouble, SError, strings } from "../../../values/index.ts";

// Each list starts with its default.
const UNIFORM_KINDS = [
  "Mersenne-Twister",
  "Wichmann-Hill",
  "Marsaglia-Multicarry",
  "Super-Duper",
  "Knuth-TAOCP",
  "Knuth-TAOCP-2002",
  "L'Ecuyer-CMRG",
] as const;
const NORMAL_KINDS = ["Inversion", "Box-Muller"] as const;
const SAMPLE_KINDS = ["Rejection", "Rounding"] as const;

const kindParams = [
  arg.nullable(arg.string("kind")),
  arg.nullable(arg.string("normal.kind")),
  arg.nullable(arg.string("sample.kind")),
] as const;

function matchKind<Kind extends string>(
  text: string | null,
  kinds: readonly Kind[],
  name: string,
): Kind | undefined {
  if (text === null) return undefined;
  if (text !== "" && "default".startsWith(text)) return kinds[0];
  const matches = kinds.filter((kind) => kind.startsWith(text));
  const match = matches.length === 1 ? matches[0] : matches.find((kind) => kind === text);
  if (match !== undefined) return match;
  throw new SError(`'${text}' is not a supported '${name}': choose one of ${kinds.join(", ")}`);
}

/** Sets the normal and sample kinds, and returns the uniform kind that the caller is to seed. */
function chooseKinds(
  context: Context,
  uniform: string | null,
  normal: string | null,
  sample: string | null,
): UniformKind | undefined {
  const uniformKind = matchKind(uniform, UNIFORM_KINDS, "kind");
  const normalKind = matchKind(normal, NORMAL_KINDS, "normal.kind");
  const sampleKind = matchKind(sample, SAMPLE_KINDS, "sample.kind");
  const { random } = context.engine;
  if (normalKind) random.normalKind = normalKind;
  if (sampleKind) random.sampleKind = sampleKind;
  if (sampleKind === "Rounding") context.warn("non-uniform 'Rounding' sampler used");
  if (uniformKind === "Marsaglia-Multicarry")
    context.warn("RNGkind: Marsaglia-Multicarry has poor statistical properties");
  return uniformKind;
}

function changeKinds(context: Context, uniform: string | null, normal: string | null, sample: string | null) {
  const { random } = context.engine;
  const previous = strings([random.uniformKind, random.normalKind, random.sampleKind]);
  if (uniform === null && normal === null && sample === null) return previous;
  const kind = chooseKinds(context, uniform, normal, sample);
  if (kind) random.seed(Math.floor(random.uniform() * (2 ** 32 - 1)), kind);
  return context.invisible(previous);
}

export const definitions = [
  /** Starts the random numbers from a whole number, or with NULL from the clock. */
  builtin("set.seed", [arg.value("seed"), ...kindParams], { invisible: true }, (context, seed, ...kinds) => {
    const number = seed === null ? 0 : Math.trunc(firstDouble(seed, context.warn));
    if (!(Math.abs(number) <= MAX_INT)) throw new SError("supplied seed is not a valid integer");
    const kind = chooseKinds(context, ...kinds);
    if (seed === null) context.engine.random.seedFromClock(kind);
    else context.engine.random.seed(number, kind);
    return null;
  }),

  /** Gives the methods for uniform numbers, normal numbers and sampling, and changes those that are named. */
  builtin("RNGkind", kindParams, {}, changeKinds),

  /** Chooses the generators that were the defaults in a version of R, from 1.7 on. */
  builtin("RNGversion", [arg.strings("vstr")], {}, (context, [version]) => {
    const [major, minor] = (version ?? "").split(".").map(Number);
    const release = major * 100 + minor;
    if (Number.isNaN(release)) throw new SError("malformed version string");
    if (release < 107) throw new SError("the generators of R before 1.7.0 are not supported");
    return changeKinds(context, "default", "default", release < 306 ? "Rounding" : "default");
  }),
];
