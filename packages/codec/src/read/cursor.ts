/** How much of the text before the cursor stays in view. */
const LOOKBEHIND = 1024;

export interface Lookahead {
  text: string;
  /** What was found just after `text`, or "" if the limit or the end of the input came first. */
  stop: string;
}

/**
 * The reader's place in a binary string that is still arriving. No decision may depend on how it arrives, so a step
 * looks a fixed distance each way, and gives up without moving when that much is not yet there.
 */
export class Cursor {
  text = "";
  at = 0;
  ended = false;
  /** Whether the latest text was UTF-16. */
  wide = false;
  #floor = 0;
  #line = 1;

  append(piece: string): void {
    const dropped = Math.max(0, this.at - LOOKBEHIND);
    this.text = this.text.slice(dropped) + piece;
    this.at -= dropped;
    this.#floor -= dropped;
  }

  /** The line of the input that is this many line ends after the cursor. */
  line(ahead = 0): number {
    return this.#line + ahead;
  }

  moveTo(position: number, lineEnds: number): void {
    this.at = position;
    this.#line += lineEnds;
  }

  /** Whether all that will ever stand before `position` is here. */
  has(position: number): boolean {
    return this.ended || position <= this.text.length;
  }

  /** The text from `start` to the first match of `stop`, or `limit` characters. Undefined until that has arrived. */
  ahead(start: number, stop: RegExp, limit: number): Lookahead | undefined {
    const text = this.text.slice(start, start + limit);
    const match = stop.exec(text);
    if (match) return { text: text.slice(0, match.index), stop: match[0] };
    return this.has(start + limit) ? { text, stop: "" } : undefined;
  }

  /** The text just before the cursor, back to the last `forget` at most. */
  behind(limit = LOOKBEHIND): string {
    return this.text.slice(Math.max(0, this.#floor, this.at - limit), this.at);
  }

  forget(): void {
    this.#floor = this.at;
  }
}

/** A cursor in text whose escapes have been undone. It reports the lines of the text that the user has. */
export class UnwrappedCursor extends Cursor {
  readonly #origins: { left: number; line: number }[] = [];
  #total = 0;

  appendFrom(line: number, piece: string): void {
    if (this.#origins.at(-1)?.line !== line) this.#origins.push({ left: this.#total, line });
    this.#total += piece.length;
    this.append(piece);
    this.line();
  }

  override line(): number {
    const position = this.#total - (this.text.length - this.at);
    while ((this.#origins[1]?.left ?? Number.POSITIVE_INFINITY) <= position) this.#origins.shift();
    return this.#origins[0]?.line ?? 1;
  }
}
