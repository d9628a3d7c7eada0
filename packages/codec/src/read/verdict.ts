// What becomes of a damaged block once its end has been reached.
import type { Fault } from "../errors.js";
import { breach } from "../explain/breach.js";
import { endlessHead } from "../explain/limits.js";
import { mismatchOf } from "../explain/mismatch.js";
import type { Head } from "../parse/parser.js";
import type { Progress } from "../prove/progress.js";
import type { Trial } from "../prove/trial.js";
import type { Work } from "../text/work.js";
import type { Context, Outcome } from "./context.js";

/** A message that is refused still gives what could be read of it. */
export function* conclude(context: Context, trial: Trial, progress: Progress): Work<Outcome> {
  const { cursor, delivery, settings } = context;
  const { passage, head, body, tail } = trial;
  const { opening, ending } = passage;
  const consumed = ending === "begin" ? passage.length : passage.next;
  if (!trial.proven && !delivery.open) {
    const endless = ending === "window" && endlessHead(cursor.ahead(passage.length), settings.maxHeaderBytes);
    if (endless) return refuse(context, endless, consumed);
    if (!trial.ours) return "foreign";
  }

  // An END word that only the mending has brought to light may be far from the end of what was held.
  const hiddenEnd = ending !== "end" && trial.proven && tail && trial.draft.origin(tail.end - 1);
  cursor.advance(hiddenEnd ? Math.min(hiddenEnd - opening.text.length, consumed) : consumed);
  if (ending === "end") cursor.forget();
  const outcome = ending === "end" || tail ? "read" : "unfinished";
  if (head && !(delivery.begin(head) && (yield* delivery.body(body.subarray(opening.bytes), true)))) return outcome;
  yield;
  if (tail) {
    progress.note(trial);
    const why = (digest: string): Fault => mismatchOf(trial, progress.oddLine, digest);
    delivery.end(progress.head as Head, progress.repairs, tail.checksum, why);
  } else delivery.refuse(breach(trial));
  return outcome;
}

export function refuse({ cursor, delivery }: Context, fault: Fault, skipped: number): Outcome {
  cursor.advance(skipped);
  delivery.refuse(fault);
  return "unfinished";
}
