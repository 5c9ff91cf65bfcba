import { Dispatch } from "../../../eval/dispatch.ts";
import type { SFunction } from "../../../eval/index.ts";
import { Formals } from "../../../eval/match.ts";
import type { ClassTable } from "../classes/class-table.ts";

export interface Method {
  /** One class for each argument of the generic's signature; any that are left out are "ANY". */
  readonly signature: readonly string[];
  readonly fn: SFunction;
}

/** Further than any superclass. */
const ANY_DISTANCE = 1000;
/** Of two methods at one distance, a function's own comes before its group's. */
const GROUP_DISTANCE = 0.25;

/** A method as dispatch reached it, which is what `callNextMethod` and `callGeneric` go on from. */
export class Selection extends Dispatch {
  private following: Selection | null | undefined;

  constructor(
    readonly owner: Generic,
    readonly method: Method,
    /** The classes of the arguments. */
    readonly target: readonly string[],
    /** The methods that have been called so far, this one included. */
    private readonly visited: readonly Method[],
    lineage: readonly string[],
  ) {
    super(owner.name, null, lineage, lineage.indexOf(method.signature[0]) + 1);
  }

  /** The method that would have been chosen for this one's signature if it did not exist. */
  nextMethod(): Selection | null {
    if (this.following === undefined) this.following = this.owner.search(this.method.signature, this.visited);
    return this.following;
  }
}

export function signatureKey(signature: readonly string[]): string {
  return signature.slice(0, signature.findLastIndex((name) => name !== "ANY") + 1).join("\t");
}

export interface GenericOutline {
  readonly name: string;
  readonly formalNames: readonly string[];
  /** The arguments that choose a method, if not all but `...`. */
  readonly signature?: readonly string[];
  /** What is called when no method applies. */
  readonly fallback: SFunction | null;
  readonly group: Generic | null;
  /** Whether the builtin of this name seeks the methods itself. */
  readonly isInternal: boolean;
  readonly valueClass?: readonly string[];
}

/** A generic function's methods, and the choice among them. */
export class Generic {
  readonly name: string;
  readonly formals: Formals;
  readonly signature: readonly string[];
  /** Where each argument of the signature stands among the formals. */
  readonly positions: readonly number[];
  readonly methods = new Map<string, Method>();
  private readonly cache = new Map<string, Selection | null>();
  private cachedVersion = -1;
  private cachedWidth = 0;

  constructor(
    readonly outline: GenericOutline,
    private readonly classes: ClassTable,
  ) {
    const named = outline.formalNames.filter((name) => name !== "...");
    this.name = outline.name;
    this.formals = new Formals(outline.formalNames);
    this.signature = outline.signature ?? (named.length > 0 ? named : outline.formalNames);
    this.positions = this.signature.map((name) => outline.formalNames.indexOf(name));
  }

  /** How many arguments have to be looked at; 0 if neither the function nor its groups have methods. */
  get width(): number {
    if (this.cachedVersion !== this.classes.version) {
      const lengths = [...this.methods.values()].map(({ signature }) => Math.max(1, signature.length));
      this.cachedWidth = Math.min(
        this.signature.length,
        Math.max(this.outline.group?.width ?? 0, ...lengths),
      );
      this.cachedVersion = this.classes.version;
      this.cache.clear();
    }
    return this.cachedWidth;
  }

  /** Sets the method for a signature, or removes it. */
  setMethod(signature: readonly string[], fn: SFunction | null): void {
    if (fn === null) this.methods.delete(signatureKey(signature));
    else this.methods.set(signatureKey(signature), { signature, fn });
    this.classes.version++;
  }

  /** The nearest method for arguments of these classes. */
  select(target: readonly string[]): Selection | null {
    if (this.width === 0) return null;
    const key = target.length === 1 ? target[0] : target.join("\t");
    let selection = this.cache.get(key);
    if (selection === undefined) {
      selection = this.search(target, []);
      this.cache.set(key, selection);
    }
    return selection;
  }

  /** The selections that have been made and kept. */
  selections(): Selection[] {
    return this.width === 0 ? [] : [...this.cache.values()].filter((selection) => selection !== null);
  }

  search(target: readonly string[], excluded: readonly Method[]): Selection | null {
    let best: Method | undefined;
    let bestDistances: number[] = [];
    let penalty = 0;
    for (let generic: Generic | null = this; generic !== null; generic = generic.outline.group) {
      for (const method of generic.methods.values()) {
        const distances = this.signature.map((_, i) =>
          this.distance(target[i] ?? "ANY", method.signature[i] ?? "ANY"),
        );
        const ranks = [distances.reduce((sum, distance) => sum + distance, penalty), ...distances];
        if (ranks[0] === Infinity || excluded.includes(method)) continue;
        if (best === undefined || isBefore(ranks, bestDistances)) [best, bestDistances] = [method, ranks];
      }
      penalty += GROUP_DISTANCE;
    }
    if (best === undefined) return null;
    const lineage = [...this.classes.ancestry(target[0] ?? "ANY").keys()];
    return new Selection(this, best, target, [...excluded, best], lineage);
  }

  private distance(given: string, wanted: string): number {
    return wanted === "ANY" ? ANY_DISTANCE : (this.classes.ancestry(given).get(wanted) ?? Infinity);
  }
}

/** A tie in the total distance goes to the method that is nearer in the earlier argument. */
function isBefore(ranks: readonly number[], others: readonly number[]): boolean {
  const differing = ranks.findIndex((rank, i) => rank !== others[i]);
  return differing >= 0 && ranks[differing] < others[differing];
}
