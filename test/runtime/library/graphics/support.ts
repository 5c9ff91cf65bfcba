import { r } from "../../../support/run.ts";

/** The SVG of the last page that a program draws. */
export const svgOf = (program, run = r) =>
  run(
    `file <- tempfile(); svg(file); invisible({ ${program} }); invisible(dev.off()); cat(readLines(file), sep = "\\n")`,
  );

export const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text);

export const symbolCount = (svg) => svg.match(/<use /g)?.length ?? 0;

/** What a program prints while it draws on a device without a file. */
export const drawing = (program) => r(`pdf(NULL); ${program}`);
