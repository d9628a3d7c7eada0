// Finds each block in a text, and holds it. What has been done to a block is no concern of this file.
import { BEGIN, HYPHENS } from "../parse/parser.js";
import type { Cursor } from "./cursor.js";
import { STARVED, type Steps } from "./steps.js";
import { endsWithChecksum, findEndOfLine, findMarker, LONGEST_MARKER, type Marker } from "./words.js";

/** A word at the cursor. A "tail" is the checksum or END line of a message whose start was not read. */
export interface Found {
  type: "begin" | "end" | "tail";
  length: number;
  encodings: number;
}

/** The text from the cursor on that may be the rest of a block. */
export interface Held {
  /** Why it ends: with an END line, at another BEGIN, with the input, or with the window. */
  ending: "end" | "begin" | "input" | "window";
  length: number;
  /** Where to go on from if this is the block, and where to look for a later end if it is not. */
  consumed: number;
  next: number;
}

const PLAIN_BEGIN: Found = { type: "begin", length: "BEGIN".length, encodings: 0 };
const SHORTEST_MARKER = "END ".length;
const AFTER_BODY_LINE = /(?:^|[\r\n])[^A-Za-z0-9\r\n]{0,20}[A-Za-z0-9+/=]+[ \t]*[\r\n][^A-Za-z0-9]{0,20}$/;
const BEFORE_TAIL = 256;
/** An END line is no longer than this and the text before it, which has its label; nor longer than the most. */
const END_LINE = 1024;
const LONGEST_END_LINE = 16 * 1024;

/** Moves to the next word that is encoded no more than so many times. Undefined at the end of the input. */
export function* scan(cursor: Cursor, encodings: number): Steps<Found | undefined> {
  for (;;) {
    const { text, at } = cursor;
    const plain = text[at] === "\n" ? at + 1 : at;
    if (text.startsWith(BEGIN, plain)) {
      cursor.skipLines(plain - at + HYPHENS.length, plain - at, plain > at ? 6 : cursor.place.column + 5);
      return PLAIN_BEGIN;
    }
    const marker = cursor.pending < SHORTEST_MARKER ? undefined : findMarker(text, at, encodings);
    if (!marker) {
      if (cursor.ended) return undefined;
      if (cursor.pending > LONGEST_MARKER) cursor.advance(cursor.pending - LONGEST_MARKER);
      yield STARVED;
      continue;
    }
    cursor.advance(marker.start - at);
    const type = typeOf(marker, cursor);
    if (type) return { type, length: marker.end - marker.start, encodings: marker.encodings };
    cursor.advance(marker.end - marker.start);
  }
}

/** Prose is full of 16-byte tokens in Base64, so a checksum counts only under a body line or above an END line. */
function typeOf({ type, encodings }: Marker, cursor: Cursor): Found["type"] | undefined {
  if (type === "begin") return type;
  if (type === "checksum") return AFTER_BODY_LINE.test(cursor.behind(BEFORE_TAIL)) ? "tail" : undefined;
  if (encodings > 0) return undefined;
  return endsWithChecksum(cursor.behind(BEFORE_TAIL)) ? "tail" : "end";
}

/**
 * Waits for the first word from `from` on, and for the rest of its line if it is END. Positions count from the cursor,
 * which does not move. A word that is encoded more often than the block's own BEGIN belongs to a message in a field.
 */
export function* hold(cursor: Cursor, from: number, window: number, encodings: number): Steps<Held> {
  let word = nextWord(cursor, from, window, encodings);
  for (let scanned = from; !word; word = nextWord(cursor, scanned, window, encodings)) {
    const full = cursor.pending >= window + LONGEST_MARKER;
    if (full || cursor.ended) {
      const length = full ? window : cursor.pending;
      return { ending: full ? "window" : "input", length, consumed: length, next: length };
    }
    scanned = Math.max(from, cursor.pending - LONGEST_MARKER);
    // To search the whole text for each small piece would take quadratic time.
    do yield STARVED;
    while (!cursor.ended && cursor.pending < window && isQuiet(cursor, encodings));
  }
  const { start, end } = word;
  if (word.type === "begin") return { ending: "begin", length: start, consumed: start, next: end };

  const limit = end + Math.min(END_LINE + start, LONGEST_END_LINE);
  for (; ; yield STARVED) {
    const following = nextWord(cursor, end, limit, encodings)?.start;
    const line = cursor.text.slice(cursor.at + end, cursor.at + (following ?? limit));
    const lineEnd = findEndOfLine(line, word.encodings);
    const all = following !== undefined || cursor.ended || cursor.pending >= limit + LONGEST_MARKER;
    if (lineEnd >= 0 || all)
      return { ending: "end", length: end + (lineEnd < 0 ? line.length : lineEnd), consumed: end, next: end };
  }
}

function isQuiet({ latest, text }: Cursor, encodings: number): boolean {
  return latest.length < text.length && !findMarker(latest, 0, encodings);
}

/** The first word that starts between two positions, which count from the cursor, as do those of the word. */
function nextWord({ text, at }: Cursor, from: number, to: number, encodings: number): Marker | undefined {
  const reach = text.slice(0, at + to + LONGEST_MARKER);
  let marker = findMarker(reach, at + from, encodings);
  while (marker?.type === "checksum") marker = findMarker(reach, marker.end, encodings);
  return marker && marker.start < at + to ? { ...marker, start: marker.start - at, end: marker.end - at } : undefined;
}
