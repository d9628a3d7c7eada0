import { isOurs } from "../find/ownership.js";
import type { Passage } from "../find/passage.js";
import { type Change, finish, type Reading } from "../mend/search.js";
import { type Parsed, parseWhole } from "../parse/whole.js";

/** A reading of a passage that has been put to the parser. Its draft is the text that the parser saw. */
export interface Trial extends Reading, Parsed {
  passage: Passage;
  /** The reading while the body's lines were still as wide as they came. */
  lines: Reading;
  ours: boolean;
  proven: boolean;
  /** A search for a typo was left out for want of budget. */
  unsearched?: boolean;
}

export function trialOf(passage: Passage, lines: Reading): Trial {
  const { draft, changes } = finish(lines);
  const { head, body, fullLines, tail } = parseWhole(draft.text);
  const ours = tail !== undefined || isOurs(lines, head);
  return { draft, changes, head, body, fullLines, tail, passage, lines, ours, proven: false };
}

/** Of trials that prove nothing, the one for a refusal to speak of. Of equals, the first is the plainest. */
export function furthest(trials: Trial[]): Trial | undefined {
  // A doubtful mender can make a fault disappear, and the explanation with it.
  const sure = preferring(trials, ({ changes }) => !changes.some(isDoubtful));
  return [...preferring(sure, ({ ours }) => ours)].sort((one, other) => distance(other) - distance(one))[0];
}

/** Quoted-printable leaves no checksum without `=3D`. Where there is none, padding only looked like a soft break. */
function isDoubtful({ mender, before: { text, frame } }: Change): boolean {
  if (mender.kind !== "quoted-printable") return mender.doubtful === true;
  return (frame.end !== undefined || text.includes("==")) && !/=3D/i.test(text);
}

function preferring(trials: Trial[], test: (trial: Trial) => boolean): Trial[] {
  return trials.some(test) ? trials.filter(test) : trials;
}

/** How far the parser came. */
function distance({ head, tail, fullLines }: Trial): number {
  if (tail) return Number.MAX_SAFE_INTEGER;
  return head ? fullLines : -1;
}
