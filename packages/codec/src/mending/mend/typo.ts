// Finds by its MD5 what was mistyped in a body or its checksum: one slip of the hand, or a few misread characters.

import type { SlipPlace } from "../../core/errors.js";
import { LINE_WIDTH } from "../../core/message.js";
import { ALPHABET } from "../../core/sextets.js";
import { BASE64 } from "./characters.js";
import type { Draft } from "./draft.js";
import type { Mender } from "./mender.js";
import {
  canProve,
  countUnknowns,
  isMisreadingOf,
  MOST_MISREADINGS,
  misread,
  misreadBodies,
  UNKNOWN,
} from "./misreadings.js";
import { oddLine } from "./odd-line.js";
import { added, Body, changed, lost, oneSlipApart, type Round, type Slip, swapped } from "./slips.js";
import { putRight, type TypedCopy, typedCopy } from "./typed-copy.js";

/** A call may hash as much as it takes to try every letter at every place in a body of this many bytes. */
const LONGEST_BODY = 4096;
/** What one hash costs beyond its bytes. */
const HASH_OVERHEAD = 256;
const BUDGET = (Math.ceil(LONGEST_BODY / 3) * 4 + 4) * (ALPHABET.length + 1) * (LONGEST_BODY + HASH_OVERHEAD);

/** `=x`, `=x=`, `==x` or `*=`, at the body's end. */
const SPOILT_PADDING = new RegExp(`={1,2}[^=]=?$|[^${BASE64}=]=?$`);
const NOT_BASE64 = new RegExp(`[^${BASE64}]`, "g");

/** A block is searched only if it is held whole, and this much text is held for that. */
export const LONGEST_SEARCHED = 2 ** 20;

/** Whether a whole budget is enough, in a body of this size, for a slip at such a place or for so many `?`. */
export function isWithinBudget(place: SlipPlace, bodyBytes: number, unknowns = 1): boolean {
  const characters = Math.ceil((bodyBytes * 4) / 3);
  const hashes = {
    character: ALPHABET.length ** unknowns,
    "wide-line": LINE_WIDTH + 1,
    "narrow-line": LINE_WIDTH * ALPHABET.length,
    body: characters * (ALPHABET.length + 1),
  };
  return characters < LONGEST_SEARCHED && hashes[place] * (bodyBytes + HASH_OVERHEAD) <= BUDGET;
}

/** One for each call, which holds its budget. It is the one mender that hashes, and that keeps anything. */
export class TypoSearch implements Mender {
  readonly kind = "typo";
  /** Set when a round is left out that a whole budget would have paid for. */
  exhausted = false;
  #left = BUDGET;
  /** A body is met again from each BEGIN that may be its start, and is paid for once. */
  #last: { key: string; slips: Slip[] } | undefined;
  /** The same for one that was searched in vain, and is met in another reading of its block. */
  #hopeless: Set<string> | undefined;

  nextBlock(): void {
    this.exhausted = false;
    this.#hopeless = new Set();
  }

  /** The body's lines must be as wide as they came. */
  mend(draft: Draft): Draft {
    const copy = typedCopy(draft);
    if (!copy) return draft;
    const slips = inPadding(copy) ?? this.#search(copy, draft);
    return slips ? putRight(draft, slips) : draft;
  }

  #search(copy: TypedCopy, draft: Draft): Slip[] | undefined {
    const { padded, checksum } = copy;
    const body = padded.replace(/={1,2}$/, "");
    const actual = `=${new Body(body).md5()}`;
    if (body.search(NOT_BASE64) < 0 && isTypoOf(actual, checksum)) return [toChecksum(copy, actual)];

    const key = actual + checksum;
    if (this.#last?.key === key) return this.#last.slips;
    if (!canProve(checksum) || this.#hopeless?.has(key)) return undefined;
    const slips = this.#find(plan(copy, body, draft), copy);
    if (slips) this.#last = { key, slips };
    else this.#hopeless?.add(key);
    return slips;
  }

  #find(rounds: Iterable<Round>, copy: TypedCopy): Slip[] | undefined {
    const hashCost = (copy.padded.length * 3) / 4 + HASH_OVERHEAD;
    const spentBefore = BUDGET - this.#left;
    let digest = "";
    const proves = (candidate: Body): boolean => {
      this.#left -= hashCost;
      digest = `=${candidate.md5()}`;
      return isMisreadingOf(digest, copy.checksum);
    };
    for (const { hashes, find } of rounds) {
      const lacking = hashes * hashCost - this.#left;
      const slips = lacking <= 0 ? find(proves) : undefined;
      if (slips) return [...slips, ...restOfUnknowns(copy, slips), toChecksum(copy, digest)];
      this.exhausted ||= lacking > 0 && lacking <= spentBefore;
    }
    return undefined;
  }
}

/** Whether a checksum alone can be what was mistyped. */
export function isTypoOf(written: string, typed: string): boolean {
  return oneSlipApart(written, typed) || isMisreadingOf(written, typed);
}

/**
 * The rounds in order. One look-alike comes before any letter at any place. Two or three come last, since they could
 * leave too little of the budget for that.
 */
function* plan(copy: TypedCopy, body: string, draft: Draft): Generator<Round> {
  const bodies = misreadBodies(copy);
  const withLookAlikes = (count: number): Round[] =>
    bodies.filter((each) => countUnknowns(each) + count <= MOST_MISREADINGS).map((each) => misread(each, count));
  // The count of characters beyond whole groups tells what kind of slip it was, except beside the padding.
  const extra = copy.padded.length % 4;
  const [junk, moreJunk] = body.matchAll(NOT_BASE64);
  if (junk) {
    if (!moreJunk) yield (extra === 1 ? added : changed)(body, junk.index, junk.index + 1);
    for (let count = 0; count <= MOST_MISREADINGS; count++) yield* withLookAlikes(count);
    return;
  }
  // With a `?` in the checksum, the frame takes that for part of the body, and no line's width tells anything.
  const [from, to] = (draft.frame.checksum && oddRange(draft)) ?? [0, body.length];
  if (extra === 1) yield added(body, from, to);
  if (to >= body.length) yield* [added(body, Math.max(0, body.length - 1), to), lost(body, body.length, to + 1)];
  if (extra === 3) yield lost(body, from, to + 1);
  if (extra === 0) yield swapped(body, from, to);
  yield* withLookAlikes(1);
  if (extra === 0) yield changed(body, from, to);
  for (let count = 2; count <= MOST_MISREADINGS; count++) yield* withLookAlikes(count);
}

function toChecksum({ padded, checksum }: TypedCopy, right: string): Slip {
  return { at: padded.length, removed: checksum.length, added: right };
}

/** A `?` that was no letter was padding. */
function restOfUnknowns({ padded }: TypedCopy, slips: Slip[]): Slip[] {
  return [padded.length - 2, padded.length - 1]
    .filter((at) => padded[at] === UNKNOWN && !slips.some((slip) => slip.at === at))
    .map((at) => ({ at, removed: 1, added: "=" }));
}

/** A letter among the padding is a stray, or has been swapped with it. The padding is restored in any case. */
function inPadding({ padded, checksum }: TypedCopy): Slip[] | undefined {
  const at = padded.search(SPOILT_PADDING);
  if (at < 0 || padded.search(NOT_BASE64) < at) return undefined;
  const endings = ["", padded.slice(at).replace(NOT_BASE64, "")];
  const added = endings.find((ending) => `=${new Body(padded.slice(0, at) + ending).md5()}` === checksum);
  return added === undefined ? undefined : [{ at, removed: padded.length - at, added }];
}

/** The stretch of the body's characters that a line of another width holds. */
function oddRange(draft: Draft): [from: number, to: number] | undefined {
  const odd = oddLine(draft);
  const indexOf = (position: number): number =>
    draft.text.slice(draft.frame.body, position).replaceAll("\n", "").length;
  return odd && [indexOf(odd.start), indexOf(odd.end)];
}
