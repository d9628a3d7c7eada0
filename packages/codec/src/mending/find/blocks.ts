// Finds each block in a text, and holds it. What has been done to a block is no concern of this file.

import { STARVED, type Work } from "../../core/read/work.js";
import type { Cursor } from "../text/cursor.js";
import { findEndOfLine, findKeyword, type Keyword, LONGEST_KEYWORD, MOST_ENCODINGS } from "./keywords.js";
import { endsWithChecksum } from "./ownership.js";
import { SHORT_LINE } from "./remains.js";

/** The text from the cursor on that may be the rest of a block. */
export interface Held {
  /** Why it ends: with an END line, at another BEGIN, with the input, or with the window. */
  ending: "end" | "begin" | "input" | "window";
  length: number;
  /** The position after the word at which it ends, or else its length. */
  next: number;
  /** Those of the block's word BEGIN, and of any word at which it ends. */
  encodings: number;
  lastEncodings: number;
}

const SHORTEST_KEYWORD = "END ".length;
/** A line of Base64, with any margin that has no letters: `> MQAxAGFi⏎> `. */
const AFTER_BODY_LINE = /(?:^|[\r\n])[^A-Za-z0-9\r\n]{0,20}[A-Za-z0-9+/=]+[ \t]*[\r\n][^A-Za-z0-9]{0,20}$/;
export const BEFORE_TAIL = 160;
/** An END line is no longer than this and the text before it, which has its label; nor longer than the most. */
const END_LINE = 1024;
const LONGEST_END_LINE = 16 * 1024;

/**
 * Moves to the next word, or gives undefined at the end of the input. The type "checksum" then marks the end of a
 * message whose start was not read. `within` is the BEGIN of a refused message whose lines the cursor is among.
 */
export function* scan(cursor: Cursor, within: Keyword | undefined): Work<Keyword | undefined> {
  let encodings = within?.encodings ?? MOST_ENCODINGS;
  for (;;) {
    const { text, at } = cursor;
    const word = cursor.pending < SHORTEST_KEYWORD ? undefined : findKeyword(text, at, encodings);
    const bodyLength = encodings < MOST_ENCODINGS ? text.slice(at, word?.start).search(SHORT_LINE) : -1;
    if (bodyLength >= 0) {
      cursor.advance(bodyLength);
      encodings = MOST_ENCODINGS;
      continue;
    }
    if (!word) {
      if (cursor.ended) return undefined;
      if (cursor.pending > LONGEST_KEYWORD) cursor.advance(cursor.pending - LONGEST_KEYWORD);
      yield STARVED;
      continue;
    }
    cursor.advance(word.start - at);
    const type = typeOf(word, cursor);
    if (type) return { ...word, type };
    cursor.advance(word.length);
  }
}

/** Prose is full of 16-byte tokens in Base64, so a checksum counts only under a body line or above an END line. */
function typeOf({ type, encodings }: Keyword, cursor: Cursor): Keyword["type"] | undefined {
  if (type === "begin") return type;
  if (type === "checksum") return AFTER_BODY_LINE.test(cursor.behind(BEFORE_TAIL)) ? type : undefined;
  if (encodings > 0) return undefined;
  return endsWithChecksum(cursor.behind(BEFORE_TAIL)) ? "checksum" : type;
}

/**
 * Waits for the first word from `from` on, and for the rest of its line if it is END. Positions count from the cursor,
 * which does not move. A word that is encoded more often than the block's own BEGIN belongs to a message in a field.
 */
export function* hold(cursor: Cursor, from: number, window: number, encodings: number): Work<Held> {
  let word = nextKeyword(cursor, from, window, encodings);
  for (let scanned = from; !word; word = nextKeyword(cursor, scanned, window, encodings)) {
    const full = cursor.pending >= window + LONGEST_KEYWORD;
    if (full || cursor.ended) {
      const length = full ? window : cursor.pending;
      return { ending: full ? "window" : "input", length, next: length, encodings, lastEncodings: 0 };
    }
    // To search the whole text for each small piece would take quadratic time.
    do {
      scanned = Math.max(from, cursor.pending - LONGEST_KEYWORD);
      yield STARVED;
    } while (!cursor.ended && cursor.pending < window && isQuiet(cursor, encodings));
  }
  const next = word.start + word.length;
  const lastEncodings = word.encodings;
  if (word.type === "begin") return { ending: "begin", length: word.start, next, encodings, lastEncodings };

  const limit = next + Math.min(END_LINE + word.start, LONGEST_END_LINE);
  for (; ; yield STARVED) {
    // Under an encoding, BEGIN is found without its dashes, and so may be part of the label.
    const following = nextKeyword(cursor, next, limit, encodings, encodings > 0 ? "begin" : undefined)?.start;
    const line = cursor.text.slice(cursor.at + next, cursor.at + (following ?? limit));
    const lineEnd = findEndOfLine(line, word.encodings);
    const all = following !== undefined || cursor.ended || cursor.pending >= limit + LONGEST_KEYWORD;
    const length = next + (lineEnd < 0 ? line.length : lineEnd);
    if (lineEnd >= 0 || all) return { ending: "end", length, next, encodings, lastEncodings };
  }
}

function isQuiet({ latest, text }: Cursor, encodings: number): boolean {
  return latest.length < text.length && !findKeyword(latest, 0, encodings);
}

/** The first BEGIN or END that starts between two positions, which count from the cursor, as does that of the word. */
function nextKeyword(
  { text, at }: Cursor,
  from: number,
  to: number,
  encodings: number,
  except?: "begin",
): Keyword | undefined {
  const reach = text.slice(0, at + to + LONGEST_KEYWORD);
  let word = findKeyword(reach, at + from, encodings);
  while (word && (word.type === "checksum" || (word.type === except && word.encodings > 0)))
    word = findKeyword(reach, word.start + word.length, encodings);
  return word && word.start < at + to ? { ...word, start: word.start - at } : undefined;
}
