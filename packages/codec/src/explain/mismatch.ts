import type { Fault } from "../errors.js";
import { oddLine } from "../mend/odd-line.js";
import { LINE_WIDTH } from "../message.js";
import type { Passage } from "../read/passage.js";
import type { Candidate } from "../read/trials.js";

/** `unsought` says that a typo was to be looked for, and that the budget did not reach. */
export function mismatch(line: number, unsought: boolean, detail = ""): Fault {
  const budget = unsought ? "; it is too long to search for a typo" : "";
  return { code: "CHECKSUM_FAILED", message: `the checksum does not match the body${detail}${budget}`, line };
}

/** For a mended block. `knownOdd` is a line of another width in a part that is no longer held. */
export function mismatchOf(
  { lines: { draft } }: Candidate,
  passage: Passage,
  knownOdd: number | undefined,
  unsought: boolean,
): Fault {
  const lineAt = (position: number): number => passage.placeOf(draft.origin(position)).line;
  const odd = oddLine(draft);
  // The lines that have been passed on were of the canonical width.
  const counts = odd && (passage.opening.bytes === 0 || odd.usual === LINE_WIDTH);
  const line = knownOdd ?? (counts ? lineAt(odd.start) : undefined);
  if (line !== undefined) return mismatch(line, unsought, `; line ${line} is not as wide as the others`);
  return mismatch(lineAt(draft.frame.checksum?.start ?? draft.frame.stop), unsought);
}
