// A damaged block that is too long to hold is mended a window at a time. Its checksum, at the end, proves them all.

import { type Head, LINE_BYTES, LINE_LENGTH } from "../../core/parse/parser.js";
import type { Work } from "../../core/read/work.js";
import type { Opening } from "../find/passage.js";
import type { RepairLog } from "../prove/repair-log.js";
import type { Trial } from "../prove/trial.js";
import type { Context, Outcome } from "./context.js";
import { readRegularLines, rhythmOf } from "./regular-lines.js";

/** The first window holds a whole block of up to this size, or the longest head with room for its damage. */
export const FIRST_WINDOW = 2 ** 20;
export const LATER_WINDOW = 64 * 1024;

/** Passes on all of a window but its last lines, which may have been cut. Gives the opening for the next. */
export function* passWindow(context: Context, trial: Trial, log: RepairLog): Work<Opening | Outcome> {
  const { cursor, delivery } = context;
  const { passage, draft, lines, body, fullLines } = trial;
  const { opening } = passage;
  const head = trial.head as Head;
  const startOfLine = (index: number): number => draft.origin(head.text.length + index * LINE_LENGTH);
  const linesPassed = fullLines - 1;
  const cut = startOfLine(linesPassed);
  log.note(trial, cut);
  if (!delivery.begin(head)) return "unfinished";
  cursor.advance(cut - opening.text.length);
  if (!(yield* delivery.body(body.subarray(opening.bytes, linesPassed * LINE_BYTES), false))) return "unfinished";
  if (!(yield* readRegularLines(context, rhythmOf(lines.draft, passage.text)))) return "unfinished";
  if (opening.bytes > 0) return opening;
  return { text: passage.text.slice(0, startOfLine(1)), place: opening.place, bytes: LINE_BYTES };
}
