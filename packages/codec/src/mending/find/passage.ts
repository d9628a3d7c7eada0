import { type Cursor, type Place, placeAfter } from "../text/cursor.js";
import type { Held } from "./blocks.js";
import { findKeyword, MOST_ENCODINGS } from "./keywords.js";

/**
 * What is put before held text to make a block of it. At first that is the little that stands before the word BEGIN.
 * Once some of the body has been passed on, it is the head and the body's first line, as they came. So the rest of a
 * long message is mended like any short one.
 */
export interface Opening {
  text: string;
  place: Place;
  /** How much of the body it holds. */
  bytes: number;
}

/** An opening, and after it the text that is held at the cursor. `place` is that of the cursor. */
export interface Passage extends Held {
  text: string;
  opening: Opening;
  place: Place;
  /** How much of the input has been read at its end. */
  offset: number;
}

/** Enough for dashes in any spelling, and for most margins. */
export const BEFORE_BEGIN = 320;

export function passageAt(cursor: Cursor, held: Held, opening = beforeBegin(cursor, held.encodings)): Passage {
  const text = opening.text + cursor.ahead(held.length);
  return Object.assign({ text, opening, place: cursor.place, offset: cursor.offset + held.length }, held);
}

function beforeBegin(cursor: Cursor, encodings: number): Opening {
  const near = cursor.behind(BEFORE_BEGIN);
  // An earlier BEGIN loses its first letter, so that the menders cannot take it for this block's.
  const text = near.slice(Math.max(near.lastIndexOf("BEGIN"), encodings > 0 ? lastBegin(near) : -1) + 1);
  const { line, column } = placeAfter({ line: 0, column: 0 }, text, 0, text.length);
  return { text, place: { line: cursor.line - line, column: line > 0 ? 1 : cursor.place.column - column }, bytes: 0 };
}

/** The position of the last BEGIN in any spelling, or -1. */
function lastBegin(text: string): number {
  let last = -1;
  for (let word = findKeyword(text, 0, MOST_ENCODINGS); word; word = findKeyword(text, word.start + 1, MOST_ENCODINGS))
    if (word.type === "begin") last = word.start;
  return last;
}

/** Where a position in a passage is in the user's text. */
export function placeOf({ text, opening, place }: Passage, position: number): Place {
  const [start, from] = position < opening.text.length ? [0, opening.place] : [opening.text.length, place];
  return placeAfter(from, text, start, position);
}
