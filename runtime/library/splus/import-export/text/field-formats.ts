// The argument `format`: one specification for each field, as in "%10s %6.2f %3*".
import { SError } from "../../../../values/index.ts";

export interface FieldFormat {
  readonly kind: "text" | "number" | "skipped";
  readonly width: number | undefined;
  /** Used only for writing. */
  readonly decimals: number | undefined;
}

const SPECIFICATION = /^%(\*?)(\d+)?(?:\.(\d+))?([sfd*]?)$/;

export function parseFormat(format: string): FieldFormat[] {
  const specifications = format.split(/[\s,]+|(?=%)/).filter((piece) => piece !== "");
  return specifications.map((specification) => {
    const [, star = "", width, decimals, letter = ""] = SPECIFICATION.exec(specification) ?? [];
    if (star + letter === "") {
      throw new SError(
        `'${specification}' in 'format' is not known: use %s, %f or %*, with a width as in %10s`,
      );
    }
    const written = letter === "s" ? "text" : "number";
    return {
      kind: (star + letter).includes("*") ? "skipped" : written,
      width: width === undefined ? undefined : Number(width),
      decimals: decimals === undefined ? undefined : Number(decimals),
    };
  });
}

export function widthsOf(formats: readonly FieldFormat[]): number[] {
  const widths = formats.flatMap(({ width }) => width ?? []);
  if (widths.length > 0 && widths.length === formats.length) return widths;
  throw new SError(`type "FASCII" needs a 'format' with a width for each field, such as "%10s %6f %2*"`);
}
