import { toText } from "../parse/parser.js";
import { type Cursor, type Place, placeAfter } from "./cursor.js";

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

/** Enough for dashes in any spelling, and for most margins. */
const BEFORE_BEGIN = 320;

export function beforeBegin(cursor: Cursor): Opening {
  const near = cursor.behind(BEFORE_BEGIN);
  // The menders must take no earlier word for this block's.
  const text = near.slice(near.lastIndexOf("BEGIN") + 1);
  const { line, column } = placeAfter({ line: 0, column: 0 }, text, 0, text.length);
  return { text, place: { line: cursor.line - line, column: line > 0 ? 1 : cursor.place.column - column }, bytes: 0 };
}

/** An opening, and the text that is held at the cursor. */
export class Passage {
  readonly text: string;
  readonly opening: Opening;
  readonly #place: Place;

  constructor(opening: Opening, cursor: Cursor, length: number) {
    this.text = opening.text + cursor.ahead(length);
    this.opening = opening;
    this.#place = cursor.place;
  }

  get held(): string {
    return this.text.slice(this.opening.text.length);
  }

  /** Where a position in `text` is in the user's text. */
  placeOf(position: number): Place {
    const { length } = this.opening.text;
    const [start, from] = position < length ? [0, this.opening.place] : [length, this.#place];
    const { line, column } = placeAfter(from, this.text, start, position);
    // A column counts characters, not bytes.
    const before = this.text.slice(Math.max(start, position - column + 1), position);
    return { line, column: column - before.length + [...toText(before)].length };
  }
}
