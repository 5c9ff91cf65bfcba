// Source text, help files, patterns and format strings.
import { readdirSync, readFileSync } from "node:fs";
import { readHelpFile } from "../../cli/help/help-file.ts";
import { articleHtml } from "../../runtime/library/utils/help/html.ts";
import { pageText } from "../../runtime/library/utils/help/text.ts";
import { mutateText } from "./mutate.ts";
import { Fault, Subject } from "./subject.ts";

const SOURCE_TOKENS =
  String.raw`( ) [ ] [[ ]] { } , ; <- <<- -> ->> = == _ := :: ::: $ @ ? ~ ! - + ^ ** : %% %o% % |> \ \(x)
  & && | # ... ..1 if else for in while repeat function break next NULL NA_real_ TRUE T Inf 1L 1e 1e-3L 0x 0x1p-2 0xFFL 2i .5 1.
  "\x "\u{ "\u00e9" "\U{1F600}" "\777" "\0" r"( r"-[a]-" ${"` `` `a`"} "" é`.split(/\s+/);

/** Each conformance case as runs of lines, which mostly start and end with an expression. */
export function casesInPieces(suffix) {
  const names = readdirSync("test/conformance", { recursive: true }).filter((name) => name.endsWith(suffix));
  return names.sort().map((name) => readFileSync(`test/conformance/${name}`, "utf8").split(/\n(?=[a-z])/));
}

const SURVIVES_DEPARSING = `survives <- function(e) {
  text <- deparse(e, backtick = TRUE)
  if (any(grepl("[0-9]i|imaginary=", text))) return() # As in R, 1i is written as a sum, or a call.
  again <- parse(text = text)
  if (length(again) != 1 || !identical(deparse(again[[1]], backtick = TRUE), text)) stop(paste(text, collapse = "\\n"))
}`;

const source = (dialect, suffix) => () => {
  const samples = casesInPieces(suffix)
    .flat()
    .filter((piece) => piece.length < 300);
  const subject = new Subject(dialect);
  subject.run(SURVIVES_DEPARSING);
  return (random, note) => {
    const text = mutateText(random, random.pick(samples), SOURCE_TOKENS);
    note(text);
    subject.assign("text", text);
    const { status, stderr } = subject.run("parsed <- parse(text = text)");
    if (status === 0)
      subject.check("deparsing changes it", "for (i in seq(along = parsed)) survives(parsed[[i]])");
    else if (!/<text>:\d+:\d+/.test(stderr)) throw new Fault("a syntax error has no place", stderr);
  };
};

const SGML_TOKENS =
  `< > </ /> <!-- --> <![CDATA[ ]]> <? & &amp; &#0; &#x110000; <p> <br> <s-topic> </s-topic> <s-arg> <ul> <li>
  <s-section> </s-args> <script> name= name="<script>" &lt;script&gt; <s-function-doc> <s-example>`.split(
    /\s+/,
  );

function helpFiles() {
  const sample = readFileSync("test/runtime/library/utils/help/every-tag.sgml", "utf8");
  return (random, note) => {
    const text = mutateText(random, sample, SGML_TOKENS);
    note(text);
    const { page, faults } = readHelpFile(text);
    if (page === undefined) {
      if (faults.length === 0 || faults.some(({ line }) => !(line >= 1)))
        throw new Fault("a fault has no line");
      return;
    }
    pageText({ ...page, place: "here" }, 80);
    if (articleHtml(page, "here", (topic) => topic).includes("<script"))
      throw new Fault("text became markup");
  };
}

/** Gives mutants of some strings, as `text`, to one of some calls. */
const strings = (dialect, samples, tokens, calls) => () => {
  const subject = new Subject(dialect);
  return (random, note) => {
    const text = mutateText(random, random.pick(samples), tokens.split(/\s+/)).slice(0, 60);
    note(text);
    subject.assign("text", text);
    subject.run(random.pick(calls));
  };
};

const patterns = strings(
  "r",
  [
    "^(a|bc)+[[:alpha:]-]*\\d{1,3}$",
    "(?i)(?<n>\\w+)\\s(?=b)\\1",
    "\\<[^]a-c]\\b.*?(?:x|y)\\>",
    "\\p{L}++\\K\\Qa.\\E",
  ],
  String.raw`( ) (? (?< (?P< (?# (?> (?x) [ ] [^ [: :] [. [= - { } {2,1} {,3} * + ? | ^ $ \ \1 \9 \k< \g{ \x{ \x \p{ \Q \E \c \U \L é`,
  ["", ", perl = TRUE", ", ignore.case = TRUE"].flatMap((options) => [
    `gsub(text, "<\\\\1>", c("abc b1 é", "", NA)${options})`,
    `gregexpr(text, "aab x 😀 y"${options})`,
    `regmatches("ab 12", regexec(text, "ab 12"${options}))`,
    `sub("(a)(b)?", text, "ab a"${options})`,
  ]),
);

const formats = strings(
  "r",
  [
    "%5.2f and %-8s|%+d%%",
    "%2$s %1$e %#x",
    "%*d %.3g %a",
    "%Y-%m-%d %H:%M:%OS3 %z",
    "%e %b %y %I%p %j %U",
    "2024-02-29 23:59:60",
  ],
  "% %% $ * . - + # 0 9 120 1$ 0$ d s f g e i o X E O OS Z z C G V u n t é / : T",
  [
    'sprintf(text, 3, 2.5, "a")',
    "sprintf(text, NA, -Inf, 7L)",
    "format(as.POSIXct(c(0, 1e9 + 0.5, NA), tz = 'Europe/Paris'), text)",
    "strptime(c('2024-02-29 10:11:12.5 +0100', ' 3 Mar 99 11PM 060 09'), text, tz = 'UTC')",
    "as.POSIXct(text, tz = 'UTC')",
    "as.Date(text)",
    "format(splus::timeDate('1/2/2003'), text)",
    "splus::timeDate(text)",
    "splus::timeDate('1/2/2003 4:05', in.format = text)",
    "type.convert(text, as.is = TRUE)",
  ],
);

export const targets = {
  "R source": source("r", ".R"),
  "S source": source("s", ".s"),
  "help files": helpFiles,
  "regular expressions": patterns,
  "format strings": formats,
};
