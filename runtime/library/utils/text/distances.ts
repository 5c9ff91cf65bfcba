import { arg, builtin } from "../../../eval/index.ts";
import {
  allocate,
  dimAttributes,
  integers,
  NA_INT,
  NA_REAL,
  namesOf,
  setAttributes,
  strings,
} from "../../../values/index.ts";
import { editCosts, patternPlaces } from "../../base/strings/approximate.ts";
import { type Alignment, align, distance } from "../../base/strings/edit-distance.ts";
import { ignoreCaseParam, useBytesParam } from "../../base/strings/regex/matcher.ts";
import { charactersOf, textOf } from "../../base/strings/text.ts";

export const definitions = [
  /** The edit distance from each string of `x` to each of `y`, or to its closest part. */
  builtin(
    "adist",
    [
      arg.value("x"),
      arg.value("y", null),
      arg.value("costs", null),
      arg.flag("counts", false),
      arg.flag("fixed", true),
      arg.optional(arg.flag("partial")),
      ignoreCaseParam,
      useBytesParam,
    ],
    { pure: true },
    (context, x, y, givenCosts, wantsCounts, fixed, wantsPartial, ignoresCase) => {
      const partial = !fixed || wantsPartial === true;
      const costs = editCosts(givenCosts);
      const patterns = textOf(context, x).map((text) =>
        text === null ? null : patternPlaces(context, text, fixed, ignoresCase),
      );
      const targets = textOf(context, y ?? x).map((text) => (text === null ? null : charactersOf(text)));
      const pairs = targets.flatMap((target) =>
        patterns.map((pattern) => pattern && target && { pattern, target }),
      );
      const dim = [patterns.length, targets.length];
      const dimnames = [namesOf(x), namesOf(y ?? x)];
      const result = allocate("double", pairs.length, dimAttributes(dim, dimnames));
      pairs.forEach((pair, i) => {
        result.data[i] = pair === null ? NA_REAL : distance(pair.pattern, pair.target, costs, partial);
      });
      if (!wantsCounts) return result;

      const alignments = pairs.map((pair) => pair && align(pair.pattern, pair.target, costs, partial));
      const layers = (labels: string[], pick: (alignment: Alignment, layer: number) => number) =>
        integers(
          labels.flatMap((_, layer) =>
            alignments.map((alignment) => (alignment ? pick(alignment, layer) : NA_INT)),
          ),
          dimAttributes([...dim, labels.length], [...dimnames, labels]),
        );
      const counts = layers(["ins", "del", "sub"], (alignment, kind) => alignment.counts[kind]);
      const offsets = layers(["first", "last"], ({ start, end }, layer) => (layer === 0 ? start + 1 : end));
      const trafos = strings(
        alignments.map((alignment) => alignment?.steps ?? null),
        result.attrs,
      );
      return setAttributes(result, partial ? { counts, offsets } : { counts, trafos });
    },
  ),
];
