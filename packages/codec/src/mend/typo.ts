// Finds one slip of the hand by its MD5: a character changed, lost or added, or two neighbours swapped.

import type { SlipPlace } from "../errors.js";
import { LINE_WIDTH } from "../message.js";
import { ALPHABET } from "../sextets.js";
import { BASE64 } from "./characters.js";
import type { Draft } from "./draft.js";
import type { Mender } from "./mender.js";
import { oddLine } from "./odd-line.js";
import { added, Body, changed, lost, type Slip, type SlipKind, swapped } from "./slips.js";

/** A call may hash as much as it takes to try every letter at every place in a body of this many bytes. */
const LONGEST_BODY = 4096;
/** What one hash costs beyond its bytes. */
const HASH_OVERHEAD = 256;
const BUDGET = (Math.ceil(LONGEST_BODY / 3) * 4 + 4) * (ALPHABET.length + 1) * (LONGEST_BODY + HASH_OVERHEAD);

/** The checksum, which may itself hold the typo, `=a4hp*2+F67Kd5qp1z7xpQA==`: on its own line, or after the body. */
const CHECKSUM = /(?:(?<=\n).{24,26}|=.{22}==)\n?$/;
/** `=x`, `=x=`, `==x` or `*=`, at the body's end. */
const SPOILT_PADDING = new RegExp(`={1,2}[^=]=?$|[^${BASE64}=]=?$`);
const NOT_BASE64 = new RegExp(`[^${BASE64}]`, "g");

/** A stretch of the body's characters. */
type Range = [from: number, to: number];
type Plan = [kind: SlipKind, from: number, to: number][];

/** A block is searched only if it is held whole, and this much text is held for that. */
export const LONGEST_SEARCHED = 2 ** 20;

/** Whether a whole budget is enough for a slip at such a place, in a body of this size. */
export function isWithinBudget(place: SlipPlace, bodyBytes: number): boolean {
  const characters = Math.ceil((bodyBytes * 4) / 3);
  const hashes = {
    character: changed.hashesEach,
    "wide-line": (LINE_WIDTH + 1) * added.hashesEach,
    "narrow-line": LINE_WIDTH * lost.hashesEach,
    body: characters * (swapped.hashesEach + changed.hashesEach),
  };
  return characters < LONGEST_SEARCHED && hashes[place] * (bodyBytes + HASH_OVERHEAD) <= BUDGET;
}

/** One for each call, which holds its budget. */
export class TypoSearch implements Mender {
  readonly kind = "typo";
  /** Set when a search is left out for want of budget. */
  exhausted = false;
  #left = BUDGET;
  /** A body is met again from each BEGIN that may be its start, and is paid for once. */
  #last: { digests: string; slip: Slip } | undefined;

  /** The body's lines must be as wide as they came. */
  mend(draft: Draft): Draft {
    const { text, frame } = draft;
    const found = frame.end && CHECKSUM.exec(text.slice(frame.body - 1, frame.stop));
    if (!found) return draft;
    const checksum = found[0].trim();
    const checksumAt = frame.body - 1 + found.index;
    const padded = text.slice(frame.body, checksumAt).replaceAll("\n", "");
    const inPadding = mendPadding(padded, checksum);
    if (inPadding) return draft.splice(checksumAt - 1 - inPadding.removed, checksumAt - 1, inPadding.added);

    const body = padded.replace(/={1,2}$/, "");
    const [junk, moreJunk] = body.matchAll(NOT_BASE64);
    if (moreJunk) return draft;

    const actual = `=${new Body(body).md5()}`;
    if (!junk && oneSlipApart(checksum, actual)) return draft.splice(checksumAt, checksumAt + checksum.length, actual);

    const extra = padded.length % 4;
    const plan: Plan = junk
      ? [[extra === 1 ? added : changed, junk.index, junk.index + 1]]
      : planFor(extra, oddRange(draft) ?? [0, body.length], body.length);
    const digests = actual + checksum;
    const slip = this.#last?.digests === digests ? this.#last.slip : this.#find(plan, body, checksum.slice(1));
    if (slip) this.#last = { digests, slip };
    return slip ? putRight(draft, slip) : draft;
  }

  #find(plan: Plan, body: string, checksum: string): Slip | undefined {
    const hashCost = (body.length * 3) / 4 + HASH_OVERHEAD;
    const proves = (candidate: Body): boolean => {
      this.#left -= hashCost;
      return candidate.md5() === checksum;
    };
    for (const [kind, from, to] of plan) {
      const affordable = (to - from) * kind.hashesEach * hashCost <= this.#left;
      const slip = affordable ? kind.find(body, from, to, proves) : undefined;
      if (slip) return slip;
      this.exhausted ||= !affordable;
    }
    return undefined;
  }
}

/** The count of characters beyond whole groups tells what kind of slip it was, except beside the padding. */
function planFor(extra: number, [from, to]: Range, length: number): Plan {
  const atEnd: Plan = [
    [added, Math.max(0, length - 1), to],
    [lost, length, to + 1],
  ];
  if (extra === 1) return [[added, from, to], ...atEnd];
  if (extra === 3) return [...atEnd, [lost, from, to + 1]];
  return extra === 0 ? [...atEnd, [swapped, from, to], [changed, from, to]] : atEnd;
}

/** A letter among the padding is a stray, or has been swapped with it. The padding is restored in any case. */
function mendPadding(padded: string, checksum: string): Slip | undefined {
  const at = padded.search(SPOILT_PADDING);
  if (at < 0) return undefined;
  const endings = ["", padded.slice(at).replace(NOT_BASE64, "")];
  const added = endings.find((ending) => `=${new Body(padded.slice(0, at) + ending).md5()}` === checksum);
  return added === undefined ? undefined : { at, removed: padded.length - at, added };
}

function oddRange(draft: Draft): Range | undefined {
  const odd = oddLine(draft);
  const indexOf = (position: number): number =>
    draft.text.slice(draft.frame.body, position).replaceAll("\n", "").length;
  return odd && [indexOf(odd.start), indexOf(odd.end)];
}

export function oneSlipApart(one: string, other: string): boolean {
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  const sameAfter = (mine: number, theirs: number): boolean => one.slice(at + mine) === other.slice(at + theirs);
  const isSwap = one[at] === other[at + 1] && one[at + 1] === other[at] && sameAfter(2, 2);
  return sameAfter(1, 1) || sameAfter(1, 0) || sameAfter(0, 1) || isSwap;
}

/** Each character is put where it stood, whatever line ends lie among them. */
function putRight(draft: Draft, { at, removed, added }: Slip): Draft {
  const { text, frame } = draft;
  const positionOf = (index: number): number => {
    let position = frame.body;
    for (let left = index; left > 0 || text[position] === "\n"; position++) if (text[position] !== "\n") left--;
    return position;
  };
  const position = positionOf(at);
  if (removed === 2) {
    const second = positionOf(at + 1);
    return draft.splice(second, second + 1, added.charAt(1)).splice(position, position + 1, added.charAt(0));
  }
  // A character that is lost between two lines is missing from the shorter one.
  const between = removed === 0 && text[position - 1] === "\n";
  const back = between && (oddLine(draft)?.end === position - 1 || text[position] === "=") ? 1 : 0;
  return draft.splice(position - back, position - back + removed, added);
}
