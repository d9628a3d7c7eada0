// Where does a block end? At its first BEGIN or END word, unless that word is a header's value.

import type { Work } from "../../core/read/work.js";
import { type Held, hold } from "../find/blocks.js";
import type { Keyword } from "../find/keywords.js";
import { endsWithChecksum, mayBeOurs } from "../find/ownership.js";
import { type Opening, passageAt } from "../find/passage.js";
import type { Cursor } from "../text/cursor.js";
import { isMessage, meetsEncodedBlock } from "./mention.js";
import type { Prover } from "./prover.js";
import { isTrueStart } from "./start.js";
import { showsBody, type Trial } from "./trial.js";

/** A damaged head may have this many frame lines for values, this near its start. */
const MOST_INNER_WORDS = 3;
const INNER_REACH = 8192;
/** What a header has, in any spelling: `:`, `%3A`, `&#58;`. A disguised word may have a disguised header after it. */
const MAY_BE_HEADER = /[:%\\&]|^(?!BEGIN)/;
/** A checksum and dashes. Less than that between two words cannot be the end of a message. */
const SHORTEST_END = 36;

/**
 * The trial that stands for the block at the cursor, or undefined if it has no sign of being ours. `passed` is the
 * opening of what has been passed on of it, and else the cursor is at `word`.
 */
export function* tryEachEnd(
  cursor: Cursor,
  prover: Prover,
  passed: Opening | undefined,
  word: Keyword,
  window: number,
): Work<Trial | undefined> {
  /** For each later BEGIN, the end of the word before it. */
  const rivals: number[] = [];
  /** The trial up to the first word, which stands unless a longer one has a better claim. */
  let shortest: Trial | undefined;
  let last: Held | undefined;
  for (let inner = 0; inner <= MOST_INNER_WORDS; inner++) {
    const from = last?.next ?? (passed ? 0 : word.length);
    const isPlainStart = !passed && word.encodings === 0;
    if (isPlainStart && (yield* meetsEncodedBlock(cursor, from, window, last?.ending === "end"))) break;
    const held: Held = yield* hold(cursor, from, window, word.encodings);
    const text = cursor.ahead(held.length);
    // Past one later BEGIN, another is nearly always the next of many mentions.
    const amongMentions = rivals.length > 0 && held.ending === "begin" && !endsWithChecksum(text);
    const mayEndHere = inner === 0 || (held.next - from >= SHORTEST_END && !amongMentions);
    // The sign of a block that fills the window may lie beyond it.
    const needsVerdict = passed || (inner === 0 && held.ending === "window");
    const claim = passed || shortest?.ours ? "ours" : rivals.length === 0 ? "unknown" : "unlikely";
    const trial =
      needsVerdict || (mayEndHere && mayBeOurs(text))
        ? yield* prover.prove(passageAt(cursor, held, passed), claim)
        : undefined;
    if (inner === 0) shortest = trial;
    if (trial?.proven) return (yield* isTrueStart(trial, rivals, prover)) ? trial : shortest;
    if (trial?.cutShort) return trial;
    if (trial && showsBody(trial)) return rivals.length === 0 ? trial : shortest;

    const atWord = held.ending === "end" || (held.ending === "begin" && !passed);
    const mayBeInHead = held.length <= INNER_REACH && MAY_BE_HEADER.test(text);
    if (!atWord || trial?.closed || !(passed || mayBeInHead)) break;
    if (trial && last && (yield* isMessage(prover, trial.passage, last, rivals.at(-1) ?? 0))) break;
    if (held.ending === "begin") rivals.push(from);
    last = held;
  }
  return shortest;
}
