// Whose body is it likely to be? That of a refused message if it starts where that message's body would start. No pattern
// can prove it, since the checksum covers no head. So the answer serves only for hints.

import type { PlacedFault } from "../deliver/delivery.js";
import { BEFORE_TAIL } from "../find/blocks.js";
import { findKeyword } from "../find/keywords.js";
import { endsWithChecksum, findBodyStart } from "../find/ownership.js";
import { BASE64, CHECKSUM_LENGTH } from "../mend/characters.js";
import { Draft } from "../mend/draft.js";
import type { Find } from "./bodies.js";
import { NEAR } from "./slices.js";
import { unwrapped } from "./views.js";

/** A line of a body, which shows one whose start is damaged. */
const FULL_LINE = new RegExp(`(?<![${BASE64}])[${BASE64}]{76}(?![${BASE64}=])`);
/**
 * Text under the empty line, where the body should be. A speaker's name, as in `⏎⏎ann: `, is none. In a log that line is
 * a margin, as in `app: ⏎app: Here it is⏎`, and in joined lines it is two spaces.
 */
const UNDER_HEAD = /\n[^\w\n]*\n(?!.*: ).*[A-Za-z]|: \n.*\n|\S {2}[A-Za-z]+ [a-z]/;
/** Three letters open a zlib stream, as those of `The Note` would. So one is looked for only in words like `eJzzSM3J`. */
const LONG_WORDS = new RegExp(`[${BASE64}]{8,}`, "g");

/** The index in `faults` of the refusal that a find belongs to. Both lists are in the order of `text`. */
export function bodiesOfRefusals(text: string, finds: Find[], faults: (PlacedFault | undefined)[]): Map<Find, number> {
  const refusals = new Map<Find, number>();
  let next = 0;
  for (const [index, fault] of faults.entries()) {
    const offset = fault?.offset;
    if (offset === undefined) continue;
    // A checksum's first letter is one past its `=`.
    while ((finds[next]?.position ?? Number.POSITIVE_INFINITY) <= offset + 1) next++;
    const isHeadless = fault?.reason === "lost-begin-line";
    const find = finds[isHeadless ? next - 1 : next];
    if (find && (isHeadless ? endsAt : followsHead)(text, find, offset)) refusals.set(find, index);
  }
  return refusals;
}

/** Whether only a head stands between the word BEGIN at `offset` and the body. */
function followsHead(text: string, { start }: Find, offset: number): boolean {
  if (start <= offset || start - offset > NEAR) return false;
  const between = text.slice(offset, start);
  // Salvage does not look under Base64, so an encoded BEGIN has no body here. Any later word ends the message.
  const word = findKeyword(`--${between}`, 0, 0);
  if (word?.type !== "begin" || findKeyword(between, word.length, 0)) return false;
  const head = unwrapped(new Draft(between, true)).text;
  if (FULL_LINE.test(head) || UNDER_HEAD.test(head)) return false;
  return findBodyStart(head) < 0 && findBodyStart(head.match(LONG_WORDS)?.join() ?? "", true) < 0;
}

/** A message with no BEGIN is known by its checksum, at `offset` or just before it. Its body is that checksum's. */
function endsAt(text: string, { position }: Find, offset: number): boolean {
  return offset - position <= BEFORE_TAIL && !endsWithChecksum(text.slice(position, offset + CHECKSUM_LENGTH));
}
