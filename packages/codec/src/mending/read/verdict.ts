// What becomes of a damaged block once its end has been reached.

import type { Fault } from "../../core/errors.js";
import type { Head } from "../../core/parse/parser.js";
import { headTooLong } from "../../core/read/faults.js";
import type { Work } from "../../core/read/work.js";
import { breach } from "../explain/breach.js";
import { mismatchOf } from "../explain/mismatch.js";
import { hasEndlessLine, isAllHead, isInSentence } from "../find/ownership.js";
import { endOfRemains } from "../find/remains.js";
import type { RepairLog } from "../prove/repair-log.js";
import type { Trial } from "../prove/trial.js";
import type { Cursor } from "../text/cursor.js";
import type { Context, Outcome } from "./context.js";

/** A message that is refused still gives what could be read of it. */
export function* conclude(context: Context, trial: Trial, log: RepairLog): Work<Outcome> {
  const { cursor, delivery, settings } = context;
  const { passage, head, body, tail } = trial;
  const { opening, ending } = passage;
  if (!trial.proven && !delivery.open) {
    const held = cursor.ahead(passage.length);
    const endless = ending === "window" && !isInSentence(opening.text) && isAllHead(held);
    if (endless && (trial.ours || hasEndlessLine(held)))
      return refuse(context, headTooLong(settings.maxHeaderBytes), passage.length);
    if (!trial.ours) return endless ? "endless" : "foreign";
  }

  const outcome = tail ? passEnd(cursor, trial) : passRemains(cursor, trial);
  if (head && !(delivery.begin(head) && (yield* delivery.body(body.subarray(opening.bytes), true)))) return outcome;
  yield;
  if (tail) {
    log.note(trial);
    const why = (digest: string): Fault => mismatchOf(trial, log.oddLine, digest);
    delivery.end(log.head as Head, log.repairs, tail.checksum, why);
  } else delivery.refuse(breach(trial));
  return outcome;
}

/** Moves the cursor past a block that the parser has read to its END line. */
function passEnd(cursor: Cursor, { passage, proven, draft, tail }: Trial): Outcome {
  const { opening, ending, encodings } = passage;
  const held = ending === "begin" ? passage.length : passage.next;
  // An END word that only the mending has brought to light may be far from the end of what was held.
  const hiddenEnd = ending !== "end" && proven && tail && draft.origin(tail.end - 1);
  cursor.advance(hiddenEnd ? Math.min(hiddenEnd - opening.text.length, held) : held);
  // Under Base64 the next message may start in mid-line, and needs the start of that line to learn the margin.
  if (ending === "end" && encodings === 0) cursor.forget();
  return "read";
}

/** Moves it past what is left of any other. */
function passRemains(cursor: Cursor, trial: Trial): Outcome {
  const { opening, length, ending } = trial.passage;
  if (ending === "end" && trial.lines.draft.frame.checksum) return passEnd(cursor, trial);
  const end = endOfRemains(trial.lines) ?? Number.POSITIVE_INFINITY;
  // The cursor must leave the word BEGIN, if it is still there.
  cursor.advance(Math.min(length, Math.max(end - opening.text.length, opening.bytes > 0 ? 0 : 1)));
  return end === Number.POSITIVE_INFINITY ? "unfinished" : "cut";
}

export function refuse({ cursor, delivery, prover }: Context, fault: Fault, skipped: number): Outcome {
  prover.wipe();
  cursor.advance(skipped);
  delivery.refuse(fault);
  return "unfinished";
}
