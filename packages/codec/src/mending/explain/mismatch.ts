import type { Fault, SlipPlace } from "../../core/errors.js";
import { LINE_WIDTH } from "../../core/message.js";
import { checksumFailed } from "../../core/read/faults.js";
import { placeOf } from "../find/passage.js";
import { oddLine } from "../mend/odd-line.js";
import { isTypoOf } from "../mend/typo.js";
import type { Trial } from "../prove/trial.js";

/** By how much a line is wider than the others. No one slip makes any other difference. */
const SLIPS: Record<number, SlipPlace> = { 1: "wide-line", [-1]: "narrow-line" };

/** `line` is that of the checksum, and `digest` what the checksum should have been. */
export function mismatch(line: number, checksum: string, digest: string): Fault {
  const slip = isTypoOf(digest, checksum) ? "character" : "body";
  return Object.assign(checksumFailed(line), { slip } as const);
}

/** For a mended block. `knownOdd` is a line of another width in a part that is no longer held. */
export function mismatchOf(trial: Trial, knownOdd: number | undefined, digest: string): Fault {
  const {
    passage,
    lines: { draft },
    tail,
  } = trial;
  const reason = trial.unsearched ? "typo-budget-spent" : "checksum-mismatch";
  const lineAt = (position: number): number => placeOf(passage, draft.origin(position)).line;
  const odd = oddLine(draft);
  // The lines that have been passed on were of the canonical width.
  const counts = odd && (passage.opening.bytes === 0 || odd.usual === LINE_WIDTH);
  const line = knownOdd ?? (counts ? lineAt(odd.start) : undefined);
  const checksumLine = lineAt(draft.frame.checksum?.start ?? draft.frame.stop);
  if (line === undefined) return { ...mismatch(checksumLine, tail?.checksum ?? "", digest), reason };
  const message = `${checksumFailed(line).message}; line ${line} is not as wide as the others`;
  const slip = knownOdd === undefined && odd ? SLIPS[odd.end - odd.start - odd.usual] : "body";
  return { code: "CHECKSUM_FAILED", reason: slip ? reason : "checksum-mismatch", message, line, slip };
}
