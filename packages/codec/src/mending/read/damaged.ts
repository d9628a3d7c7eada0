// Reads a block that is not canonical: has it mended and proven, whole or a window at a time, and passes it on.

import type { Repair } from "../../core/message.js";
import type { Work } from "../../core/read/work.js";
import { tooLongToDecode } from "../explain/limits.js";
import type { Keyword } from "../find/keywords.js";
import type { Opening } from "../find/passage.js";
import { budgetSpent } from "../prove/budget.js";
import { tryEachEnd } from "../prove/end.js";
import { RepairLog } from "../prove/repair-log.js";
import type { Context, Outcome } from "./context.js";
import { conclude, refuse } from "./verdict.js";
import { FIRST_WINDOW, LATER_WINDOW, passWindow } from "./windows.js";

/** Reads on from the word BEGIN on `line`, or from the end of the lines that `passed` is the opening of. */
export function* readDamaged(
  context: Context,
  word: Keyword,
  passed: Opening | undefined,
  line: number,
  known: Repair[],
): Work<Outcome> {
  const { cursor, prover, settings } = context;
  const log = new RepairLog(line, known);
  let opening = passed;
  let window = Math.max(FIRST_WINDOW, settings.maxHeaderBytes) + LATER_WINDOW;
  for (;;) {
    const trial = yield* tryEachEnd(cursor, prover, opening, word, window);
    if (!trial) {
      prover.wipe();
      return "foreign";
    }
    if (trial.cutShort) return refuse(context, budgetSpent(), opening ? 0 : word.length);
    const goesOn = trial.proven && trial.passage.ending === "window";
    if (goesOn && word.encodings > 0) return refuse(context, tooLongToDecode(), word.length);
    const next = yield* goesOn ? passWindow(context, trial, log) : conclude(context, trial, log);
    prover.wipe();
    if (typeof next === "string") return next;
    opening = next;
    window = LATER_WINDOW + opening.text.length;
  }
}
