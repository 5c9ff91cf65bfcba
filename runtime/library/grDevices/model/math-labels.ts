// Sets an S expression as mathematics, in the notation of R's plotmath.
import { asStrings, Call, MISSING, SError, Sym, type Value } from "../../../values/index.ts";
import type { Font } from "./page.ts";
import { inRow, moved, overlaid, type Setting, setRule, setText } from "./setting.ts";

const GREEK =
  `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma
  sigma tau upsilon phi chi psi omega`.split(/\s+/);

const NAMED = new Map<string, string>([
  ...GREEK.map((name, i) => [name, String.fromCharCode(0x3b1 + i)] as const),
  ...GREEK.map((name, i) => [name[0].toUpperCase() + name.slice(1), String.fromCharCode(0x391 + i)] as const),
  ...Object.entries({ infinity: "∞", degree: "°", minute: "′", second: "″", partialdiff: "∂", nabla: "∇" }),
  ...Object.entries({ ldots: "…", cdots: "···", vartheta: "ϑ", varphi: "ϕ", theta1: "ϑ", phi1: "ϕ" }),
]);

const OPERATORS = new Map(
  Object.entries({
    "*": "",
    "/": "/",
    ":": ":",
    "~": " ",
    "+": " + ",
    "-": " − ",
    "==": " = ",
    "!=": " ≠ ",
    "<": " < ",
    ">": " > ",
    "<=": " ≤ ",
    ">=": " ≥ ",
    "%+-%": " ± ",
    "%*%": " × ",
    "%/%": " ÷ ",
    "%.%": " · ",
    "%~~%": " ≈ ",
    "%=~%": " ≅ ",
    "%==%": " ≡ ",
    "%prop%": " ∝ ",
    "%~%": " ∼ ",
    "%in%": " ∈ ",
    "%notin%": " ∉ ",
    "%subset%": " ⊂ ",
    "%subseteq%": " ⊆ ",
    "%supset%": " ⊃ ",
    "%->%": " → ",
    "%<-%": " ← ",
    "%<->%": " ↔ ",
    "%=>%": " ⇒ ",
    "%<=>%": " ⇔ ",
    "|": " | ",
    "!": "¬",
  }),
);

const LARGE_OPERATORS = new Map(
  Object.entries({ sum: "∑", prod: "∏", integral: "∫", union: "∪", intersect: "∩", lim: "lim" }),
);

const smaller = (font: Font): Font => ({ ...font, size: 0.7 * font.size });

function withScripts(base: Setting, below: Value | undefined, above: Value | undefined, font: Font): Setting {
  const script = (expr: Value | undefined, rise: number) =>
    expr === undefined ? overlaid() : moved(setMath(expr, smaller(font)), 0, rise);
  return inRow(base, overlaid(script(below, -0.2 * font.size), script(above, base.ascent - 0.3 * font.size)));
}

function stacked([above, below]: readonly Value[], font: Font, hasBar: boolean): Setting {
  const [top, bottom] = [setMath(above, font), setMath(below, font)];
  const width = Math.max(top.width, bottom.width);
  const [axis, gap] = [0.28 * font.size, 0.22 * font.size];
  return overlaid(
    moved(top, (width - top.width) / 2, axis + gap + top.descent),
    moved(bottom, (width - bottom.width) / 2, axis - gap - bottom.ascent),
    hasBar ? bar(width, axis) : overlaid(),
  );
}

function bar(width: number, height: number): Setting {
  return setRule([
    [0, height],
    [width, height],
  ]);
}

function accented(expr: Value, font: Font, accent: string): Setting {
  const [base, mark] = [setMath(expr, font), setText(accent, font)];
  return overlaid(base, moved(mark, (base.width - mark.width) / 2, base.ascent - 0.5 * font.size));
}

function ruled(expr: Value, font: Font, isAbove: boolean): Setting {
  const base = setMath(expr, font);
  const gap = 0.12 * font.size;
  return overlaid(base, bar(base.width, isAbove ? base.ascent + gap : -base.descent - gap));
}

function root([radicand, order]: readonly Value[], font: Font): Setting {
  const { size } = font;
  const base = moved(setMath(radicand, font), 0.6 * size, 0);
  const top = base.ascent + 0.15 * size;
  const sign = setRule([
    [0, 0.3 * size],
    [0.12 * size, 0.38 * size],
    [0.3 * size, -base.descent],
    [0.52 * size, top],
    [base.width, top],
  ]);
  const index = order === undefined ? overlaid() : moved(setMath(order, smaller(font)), 0, 0.5 * size);
  return overlaid(base, sign, index);
}

function separated(args: readonly Value[], separator: string, font: Font): Setting {
  return inRow(...args.map((item, i) => inRow(setText(i > 0 ? separator : "", font), setMath(item, font))));
}

type Form = (args: readonly Value[], font: Font) => Setting;

const styled =
  (isBold: boolean, isItalic: boolean): Form =>
  (args, font) =>
    separated(args, "", { ...font, isBold, isItalic });
const enclosed =
  (open: string, close: string): Form =>
  (args, font) =>
    inRow(setText(open, font), separated(args, ", ", font), setText(close, font));
const joined: Form = (args, font) => separated(args, "", font);

const FORMS = new Map(
  Object.entries<Form>({
    "^": ([base, power], font) =>
      base instanceof Call && nameOf(base) === "["
        ? withScripts(setMath(base.args[0], font), base.args[1], power, font)
        : withScripts(setMath(base, font), undefined, power, font),
    "[": ([base, index], font) => withScripts(setMath(base, font), index, undefined, font),
    "(": enclosed("(", ")"),
    "{": joined,
    paste: joined,
    group: joined,
    bgroup: joined,
    displaystyle: joined,
    textstyle: joined,
    scriptstyle: (args, font) => joined(args, smaller(font)),
    list: enclosed("", ""),
    abs: enclosed("|", "|"),
    plain: styled(false, false),
    bold: styled(true, false),
    italic: styled(false, true),
    bolditalic: styled(true, true),
    phantom: (args, font) => ({ ...joined(args, font), runs: [], rules: [] }),
    frac: (args, font) => stacked(args, font, true),
    over: (args, font) => stacked(args, font, true),
    atop: (args, font) => stacked(args, font, false),
    sqrt: root,
    hat: ([base], font) => accented(base, font, "ˆ"),
    widehat: ([base], font) => accented(base, font, "ˆ"),
    tilde: ([base], font) => accented(base, font, "˜"),
    widetilde: ([base], font) => accented(base, font, "˜"),
    bar: ([base], font) => ruled(base, font, true),
    underline: ([base], font) => ruled(base, font, false),
  }),
);

const nameOf = (call: Call): string => (call.fn instanceof Sym ? call.fn.name : "");

function setCall(call: Call, font: Font): Setting {
  const [name, args] = [nameOf(call), call.args];
  const form = FORMS.get(name);
  if (form) return form(args, font);
  const operator = OPERATORS.get(name);
  if (operator !== undefined && args.length === 2) return separated(args, operator, font);
  if (operator !== undefined) return inRow(setText(operator.trim() || operator, font), joined(args, font));
  const large = LARGE_OPERATORS.get(name);
  if (large === undefined) return inRow(setMath(call.fn, font), enclosed("(", ")")(args, font));
  return inRow(withScripts(setText(large, font), args[1], args[2], font), setMath(args[0], font));
}

export function setMath(expr: Value | undefined, font: Font): Setting {
  if (expr === undefined) throw new SError("invalid mathematical annotation: an argument is missing");
  if (expr === MISSING) return overlaid();
  if (expr instanceof Call) return setCall(expr, font);
  if (expr instanceof Sym) return setText(NAMED.get(expr.name) ?? expr.name, font);
  return setText((asStrings(expr)[0] ?? "NA").replace(/\p{Cc}/gu, " "), font);
}
