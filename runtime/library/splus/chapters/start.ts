// What happens before a program's first expression in a folder with a chapter or a start-up file.
import { builtin, type Context, isFunction } from "../../../eval/index.ts";
import { reportAbort } from "../../../eval/report.ts";
import { START_UP_FILES } from "../../../eval/session.ts";
import { Abort } from "../../../eval/signals.ts";
import { asTopLevel, runSource } from "../../../eval/top-level.ts";
import { decodeText } from "../../../values/decode.ts";
import { makeCall } from "../../../values/index.ts";
import { explained, filesOf } from "../../base/io/services.ts";
import { loadChapterCode } from "./compiled-code.ts";
import { restoreDefinitions } from "./formal-definitions.ts";
import { DATA_FOLDER, isDirectory, openChapter } from "./open.ts";

function runStartUpFile({ engine }: Context, file: string): void {
  const bytes = asTopLevel(engine, null, () =>
    explained(`cannot read ${file}`, () => filesOf(engine).read(file)),
  );
  runSource(engine, { file, text: decodeText(bytes) });
}

function runFirst({ engine }: Context): void {
  asTopLevel(engine, null, () => {
    if (isFunction(engine.global.get(".First"))) engine.evaluate(makeCall(".First"), engine.frameOne);
  });
}

/** A faulty start-up action is reported and no more, or nobody could get in to mend it. */
function tolerating({ engine }: Context, action: () => void): void {
  try {
    action();
  } catch (thrown) {
    if (!(thrown instanceof Abort)) throw thrown;
    reportAbort(thrown, engine, engine.host.writeError);
  }
  engine.warnings.flush();
}

export const definitions = [
  builtin(".startSession", [], {}, (context) => {
    const { engine } = context;
    const files = filesOf(engine);
    if (isDirectory(files, DATA_FOLDER)) {
      openChapter(engine, DATA_FOLDER, engine.global).announceSyntax();
      engine.libraries.retitle(engine.global, DATA_FOLDER);
      engine.epoch++;
      tolerating(context, () => asTopLevel(engine, null, () => loadChapterCode(engine.global)));
      tolerating(context, () => asTopLevel(engine, null, () => restoreDefinitions(engine.global)));
    }
    const file = START_UP_FILES.find((name) => files.info(name) !== undefined);
    if (file !== undefined) tolerating(context, () => runStartUpFile(context, file));
    tolerating(context, () => runFirst(context));
    return null;
  }),
];
