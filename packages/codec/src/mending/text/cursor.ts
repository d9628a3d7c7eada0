/** How much of the text before the cursor stays in view, and how much of it a new piece overlaps in `latest`. */
const LOOKBEHIND = 1024;

/** The bytes of a UTF-8 sequence after its first: 0xA9 in 0xC3 0xA9. */
const LATER_BYTES = /[\x80-\xbf](?<=[\x80-\xff].)/g;

/** A place in the user's text. Both count from 1, and a column counts characters. */
export interface Place {
  line: number;
  column: number;
}

/**
 * The reader's place in a binary string that is still arriving. No decision may depend on how it arrives, so a step
 * looks a fixed distance each way, and waits without moving until that much is there.
 */
export class Cursor {
  text = "";
  at = 0;
  ended = false;
  line = 1;
  #piece = "";
  #beforePiece = "";
  /** How much has been dropped from `text`. The positions below count from the start of the input. */
  #dropped = 0;
  #floor = 0;
  #lineStart = 0;
  /** Where the input changes between 8 and 16 bits. */
  readonly #changes: number[] = [];
  #wideAtEnd = false;

  /** Notes whether the text is UTF-16 from so far into the next piece on. */
  markWidth(position: number, wide: boolean): void {
    if (wide !== this.#wideAtEnd) this.#changes.push(this.#dropped + this.text.length + position);
    this.#wideAtEnd = wide;
  }

  append(piece: string): void {
    const dropped = Math.max(0, this.at - LOOKBEHIND);
    this.text = (dropped > 0 ? this.text.slice(dropped) : this.text) + piece;
    this.#beforePiece = (this.#piece.length < LOOKBEHIND ? this.latest : this.#piece).slice(-LOOKBEHIND);
    this.#piece = piece;
    this.at -= dropped;
    this.#dropped += dropped;
  }

  /** The end of `text`: its newest piece and a little more. To look at this does not make the engine join `text`. */
  get latest(): string {
    return this.#beforePiece + this.#piece;
  }

  get offset(): number {
    return this.#dropped + this.at;
  }

  get pending(): number {
    return this.text.length - this.at;
  }

  /** Whether the text at the cursor was UTF-16. */
  get wide(): boolean {
    while ((this.#changes[0] ?? Number.POSITIVE_INFINITY) <= this.offset) this.#changes.shift();
    return this.#wideAtEnd !== (this.#changes.length % 2 === 1);
  }

  get place(): Place {
    return { line: this.line, column: this.offset - this.#lineStart + 1 };
  }

  advance(length: number): void {
    const { line, column } = placeAfter(this.place, this.text, this.at, this.at + length);
    this.skipLines(length, line - this.line, column);
  }

  /** The same, for a caller that knows how many line ends it passes, and the column at which it stops. */
  skipLines(length: number, lineEnds: number, column = 1): void {
    this.at += length;
    this.line += lineEnds;
    this.#lineStart = this.offset - column + 1;
  }

  /** Lets go of the text, if it has all been read. Nothing looks back into the middle of a body. */
  dropIfRead(): void {
    if (this.pending > 0) return;
    this.#dropped += this.at;
    this.text = "";
    this.at = 0;
  }

  /** The text from the cursor on. */
  ahead(length: number): string {
    return this.text.slice(this.at, this.at + length);
  }

  /** The text just before the cursor, back to the last `forget` at most. */
  behind(limit: number): string {
    return this.text.slice(Math.max(0, this.#floor - this.#dropped, this.at - limit), this.at);
  }

  /** Puts all before `offset` out of view. */
  forget(offset = this.offset): void {
    this.#floor = Math.max(this.#floor, offset);
  }
}

/** The place of `end` in `text`, given that of `start`. A line ends with LF, CRLF, CR CR LF or a lone CR. */
export function placeAfter({ line, column }: Place, text: string, start: number, end: number): Place {
  const part = text.slice(start, end);
  let lineEnds = 0;
  let lineStart = 0;
  for (let at = part.indexOf("\n"); at >= 0; at = part.indexOf("\n", at + 1)) {
    // Each CR is counted below, so the LF takes back those that are part of its own line end.
    const before = start + at - 1;
    lineEnds += text[before] !== "\r" ? 1 : text[before - 1] !== "\r" ? 0 : -1;
    lineStart = at + 1;
  }
  for (let at = part.indexOf("\r"); at >= 0; at = part.indexOf("\r", at + 1)) {
    lineEnds++;
    lineStart = Math.max(lineStart, at + 1);
  }
  const laterBytes = text.slice(Math.max(0, start + lineStart - 1), end).match(LATER_BYTES)?.length ?? 0;
  return { line: line + lineEnds, column: (lineStart > 0 ? 1 : column) + part.length - lineStart - laterBytes };
}
