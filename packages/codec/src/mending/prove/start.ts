// Where does a message start? At the last BEGIN from which it is proven, by preference one with the END line's label.
// An earlier one wins only if the later stands in the value of a well-formed header.

import { BEGIN, type Head } from "../../core/parse/parser.js";
import type { Work } from "../../core/read/work.js";
import { rebuildsHeaders } from "../guesses.js";
import { touchesOnlyFrame } from "../mend/mender.js";
import type { Prover } from "./prover.js";
import type { Trial } from "./trial.js";

/** `trial` is proven. `rivals` are positions in the held text, each with a later BEGIN as its next word. */
export function* isTrueStart(trial: Trial, rivals: number[], prover: Prover): Work<boolean> {
  const { passage } = trial;
  for (const position of rivals) {
    const from = passage.opening.text.length + position;
    // The menders may have dropped the later word as stray text, or have started from it because this one is disguised.
    if (!trial.head?.text.includes("BEGIN", BEGIN.length) || trial.draft.origin(0) >= from) return false;
    const later = yield* prover.prove({ ...passage, text: passage.text.slice(from) }, "ours");
    if (later.cutShort || (later.proven && !winsOver(trial, later))) return false;
  }
  return true;
}

function winsOver(earlier: Trial, later: Trial): boolean {
  return hasEndLabel(earlier) === hasEndLabel(later) ? isHeaderOf(earlier, later) : hasEndLabel(earlier);
}

function hasEndLabel({ changes }: Trial): boolean {
  return !changes.some(({ mender }) => mender.kind === "end-label");
}

/** So it is if the lines above the later BEGIN came the same way as those below, and are headers as they stand. */
function isHeaderOf(earlier: Trial, later: Trial): boolean {
  const shared = later.changes.map(({ mender }) => mender.kind).filter((kind) => !rebuildsHeaders(kind));
  return (
    hasSpeltBreak(earlier) === hasSpeltBreak(later) &&
    earlier.changes.every(({ mender }) => touchesOnlyFrame(mender.kind) || shared.includes(mender.kind))
  );
}

/** Whether the line break after BEGIN was spelt in some way in the user's text, such as `\n`, `%0A` or `<br>`. */
function hasSpeltBreak({ passage, draft, head }: Trial): boolean {
  return /[\\%<&]/.test(passage.text.charAt(draft.origin((head as Head).text.indexOf("\n"))));
}
