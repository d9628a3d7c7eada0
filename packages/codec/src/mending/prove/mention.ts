// A BEGIN line that is only mentioned has no END. So that it holds nothing back in a live log, it is over once another
// block has come after it. This file tells when one has; that block is then read in its own turn.

import type { Work } from "../../core/read/work.js";
import { type Held, hold } from "../find/blocks.js";
import { MOST_ENCODINGS } from "../find/keywords.js";
import { isInSentence, isMention, windowMayBeOurs } from "../find/ownership.js";
import { BEFORE_BEGIN, type Passage } from "../find/passage.js";
import type { Cursor } from "../text/cursor.js";
import type { Prover } from "./prover.js";
import { showsBody } from "./trial.js";

/** `Frame: -----END`, also in a URL. */
const END_AS_VALUE = /(?:: ?|%3A(?:%20|\+))-+END/;

/** Whether a message of ours runs to the end of `passage` from the BEGIN at which `begin` ends, after `rival`. */
export function* isMessage(prover: Prover, passage: Passage, begin: Held, rival: number): Work<boolean> {
  if (begin.ending !== "begin" || passage.ending !== "end") return false;
  const from = passage.opening.text.length + Math.max(rival, begin.length - BEFORE_BEGIN);
  const later = { ...passage, text: passage.text.slice(from), encodings: begin.lastEncodings };
  return showsBody(yield* prover.prove(later, "unlikely"));
}

/**
 * A plain block does not end at an encoded word, which may be in one of its fields or headers. This waits for the next
 * word, and is true if that is encoded and is in neither. `pastEnd` says that a plain END has been passed already.
 */
export function* meetsEncodedBlock(cursor: Cursor, from: number, window: number, pastEnd: boolean): Work<boolean> {
  const before = cursor.behind(BEFORE_BEGIN);
  if (!pastEnd && !isInSentence(before)) return false;
  const held: Held = yield* hold(cursor, from, window, MOST_ENCODINGS);
  const text = cursor.ahead(held.length);
  const isOver = isMention(before, text) || (pastEnd && !END_AS_VALUE.test(text));
  return held.lastEncodings > 0 && isOver && !windowMayBeOurs(text);
}
