// Chooses, among readings of which none is proven, the one that a refusal is to speak of.
import type { Candidate } from "../read/trials.js";

/** A checksum, with no more than a long line break after it. */
const CHECKSUM_BEFORE_END = /=[A-Za-z\d+/]{22}==.{0,256}$/s;
const REACH = 512;

function distance({ head, tail, fullLines }: Candidate): number {
  if (tail) return Number.POSITIVE_INFINITY;
  return head ? fullLines : -1;
}

/** A doubtful mender can make a fault disappear, and the explanation with it. */
export function sureOnes(losers: Candidate[]): Candidate[] {
  const sure = losers.filter(({ steps }) => !steps.some(({ mender }) => mender.doubtful));
  return sure.length > 0 ? sure : losers;
}

/** One that shows the block to be ours comes before any that does not. Of equals, the first is the plainest. */
export function furthest(losers: Candidate[]): Candidate | undefined {
  const sure = sureOnes(losers);
  let best: Candidate | undefined;
  for (const each of sure.some(isOurs) ? sure.filter(isOurs) : sure)
    if (!best || distance(each) > distance(best)) best = each;
  return best;
}

/** By its checksum, the start of its body, or its label; but a BEGIN line in the middle of a sentence is a mention. */
export function isOurs({ tail, lines: { draft } }: Candidate): boolean {
  const { opens, compress, restOfBegin, end, afterBegin, stop } = draft.frame;
  if (tail || opens || (compress && restOfBegin === "")) return true;
  return end !== undefined && CHECKSUM_BEFORE_END.test(draft.text.slice(Math.max(afterBegin, stop - REACH), stop));
}
