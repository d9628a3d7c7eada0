// Where does a message start? At the last BEGIN from which it is proven, by preference one with the END line's label.
// An earlier one wins only if the later stands in the value of a well-formed header.
import type { Head } from "../parse/parser.js";
import { rebuildsHeaders } from "./certainty.js";
import type { Prover } from "./prover.js";
import type { Trial } from "./trial.js";

/** `trial` is proven. `rivals` are positions in the held text, each with a later BEGIN as its next word. */
export function isTrueStart(trial: Trial, rivals: number[], prover: Prover): boolean {
  const { passage } = trial;
  return rivals.every((position) => {
    const later = prover.prove({ ...passage, text: passage.text.slice(passage.opening.text.length + position) });
    if (!later.proven) return true;
    return hasEndLabel(trial) === hasEndLabel(later) ? isHeaderOf(trial, later) : hasEndLabel(trial);
  });
}

function hasEndLabel({ changes }: Trial): boolean {
  return !changes.some(({ mender }) => mender.kind === "end-label");
}

/** So it is if the lines above the later BEGIN came the same way as those below, and are headers as they stand. */
function isHeaderOf(earlier: Trial, later: Trial): boolean {
  const shared = later.changes.map(({ mender }) => mender.kind).filter((kind) => !rebuildsHeaders(kind));
  return (
    lineBreakOf(earlier) === lineBreakOf(later) && earlier.changes.every(({ mender }) => shared.includes(mender.kind))
  );
}

/** What the line break after BEGIN starts with in the user's text, if that is not space: the `\` of `\n`. */
function lineBreakOf({ passage, draft, head }: Trial): string {
  return passage.text.charAt(draft.origin((head as Head).text.indexOf("\n"))).trim();
}
