import { isOurs } from "../find/ownership.js";
import type { Passage } from "../find/passage.js";
import { finish, type Reading } from "../mend/search.js";
import { type Parsed, parseWhole } from "../text/whole.js";

/** A reading of a passage that has been put to the parser. Its draft is the text that the parser saw. */
export interface Trial extends Reading, Parsed {
  passage: Passage;
  /** The reading while the body's lines were still as wide as they came. */
  lines: Reading;
  ours: boolean;
  proven: boolean;
  /** A search for a typo was left out for want of budget. */
  unsearched?: boolean;
  /** The block is ours, and the call's budget did not pay for all its tries. */
  cutShort?: boolean;
  /** Once it is decoded, its END is on a line of its own, and so in no header. */
  closed?: boolean;
}

export function trialOf(passage: Passage, lines: Reading): Trial {
  const { draft, changes } = finish(lines);
  const { head, body, fullLines, tail } = parseWhole(draft.text);
  const ours = tail !== undefined || isOurs(lines, head);
  return { draft, changes, head, body, fullLines, tail, passage, lines, ours, proven: false };
}

/** Whether it has a body of ours, so that no later word can be its end. A body can hold "END" by chance, but no closing dashes. */
export function showsBody({ passage, lines, body, tail }: Trial): boolean {
  const { opens, end } = lines.draft.frame;
  const closed = passage.ending !== "end" || (end !== undefined && end.closing < end.end);
  return (tail !== undefined && body.length > 0) || (opens && closed);
}

/** Of trials that prove nothing, the one for a refusal to speak of. Of equals, the first is the plainest. */
export function furthest(trials: Trial[]): Trial | undefined {
  // A doubtful mender can make a fault disappear, and the explanation with it.
  const sure = preferring(trials, ({ changes }) => !changes.some(({ mender }) => mender.doubtful));
  const ours = preferring(sure, (trial) => trial.ours);
  // This comes last: it may choose the words of a refusal, but not that there is none.
  const likely = preferring(ours, ({ changes }) => !changes.some(({ mender, before }) => mender.isAccident?.(before)));
  return [...likely].sort((one, other) => distance(other) - distance(one))[0];
}

function preferring(trials: Trial[], test: (trial: Trial) => boolean): Trial[] {
  return trials.some(test) ? trials.filter(test) : trials;
}

/** How far the parser came. */
function distance({ head, tail, fullLines }: Trial): number {
  if (tail) return Number.MAX_SAFE_INTEGER;
  return head ? fullLines : -1;
}
