import {
  type NormalKind,
  type SampleKind,
  stateLength,
  type UniformKind,
} from "../numerics/random/generator.ts";
import { asIntegers, integers, isNumeric, SError, type Value } from "../values/index.ts";
import type { Engine } from "./engine.ts";
import { ActiveBinding, RANDOM_SEED } from "./environment.ts";

// The first element of a saved state is uniform + 100 normal + 10000 sample, by position in these lists.
const UNIFORM_CODES: readonly (UniformKind | null)[] = [
  "Wichmann-Hill",
  "Marsaglia-Multicarry",
  "Super-Duper",
  "Mersenne-Twister",
  "Knuth-TAOCP",
  null,
  "Knuth-TAOCP-2002",
  "L'Ecuyer-CMRG",
];
const NORMAL_CODES: readonly (NormalKind | null)[] = [null, null, "Box-Muller", null, "Inversion"];
const SAMPLE_CODES: readonly SampleKind[] = ["Rounding", "Rejection"];

const S_PLUS_SEED_LENGTH = 12;

/** The global variable `.Random.seed`. It is a view of the generator, so that a draw need not write it. */
export class RandomSeedVariable {
  private readonly binding = new ActiveBinding(
    () => this.read(),
    (value) => this.write(value),
  );

  constructor(private readonly engine: Engine) {
    engine.random.onSeeded = () => this.publish();
  }

  /** Continues from a saved state. NULL asks for a fresh seed. */
  write(value: Value): void {
    const { random } = this.engine;
    if (value === null) {
      random.seedFromClock();
      return;
    }
    if (!isNumeric(value)) throw new SError("'.Random.seed' must be an integer vector");
    const words = asIntegers(value);
    if (words.length === S_PLUS_SEED_LENGTH) {
      // S-PLUS's own stream is not reproduced, but its seeds still make a run repeatable.
      random.seed(words.reduce((seed, word) => (Math.imul(seed, 67) + word) | 0));
      return;
    }
    const uniformKind = UNIFORM_CODES[words[0] % 100];
    const normalKind = NORMAL_CODES[Math.floor(words[0] / 100) % 100];
    const sampleKind = SAMPLE_CODES[Math.floor(words[0] / 10000)];
    if (!(uniformKind && normalKind && sampleKind))
      throw new SError("'.Random.seed[1]' is not a supported kind of generator");
    const length = stateLength(uniformKind);
    if (words.length > 1 && words.length <= length) throw new SError("'.Random.seed' has wrong length");
    random.normalKind = normalKind;
    random.sampleKind = sampleKind;
    if (words.length === 1) random.seedFromClock(uniformKind);
    else random.restoreWords(uniformKind, words.subarray(1, length + 1));
  }

  read(): Value {
    const { random } = this.engine;
    const state = random.saveWords();
    const words = new Int32Array(state.length + 1);
    words[0] =
      UNIFORM_CODES.indexOf(random.uniformKind) +
      100 * NORMAL_CODES.indexOf(random.normalKind) +
      10000 * SAMPLE_CODES.indexOf(random.sampleKind);
    words.set(state, 1);
    return integers(words);
  }

  /** Binds the name past any lock or transaction: seeding is neither refused nor undone. */
  private publish(): void {
    const { global } = this.engine;
    global.slots[global.slotOf(RANDOM_SEED) ?? global.layout.add(RANDOM_SEED, this.engine)] = this.binding;
  }
}
