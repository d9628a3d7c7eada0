import { type Cursor, UnwrappedCursor } from "./cursor.js";
import { lineEndAt, lineEndIsOpen } from "./damage/line-ends.js";
import { Unwrapper, type Wrapper } from "./damage/wrapper.js";

const LINE_BREAK = /[\r\n]/g;

/** Moves text from an outer cursor to an inner one, a line at a time, and undoes a wrapper on the way. */
export class Unwrapping {
  readonly cursor = new UnwrappedCursor();
  readonly #outer: Cursor;
  readonly #unwrapper: Unwrapper;
  readonly #multiline: boolean;
  /** Under a second wrapper, all is said to be on the line where that starts. */
  readonly #fixedLine: number | undefined;
  /** The end of the line that is being moved, to tell a soft line break. */
  #tail = "";
  #atLineStart = false;

  /** `prefix` is text that the outer cursor has passed already. */
  constructor(outer: Cursor, wrapper: Wrapper, prefix: string) {
    this.#outer = outer;
    this.#unwrapper = new Unwrapper(wrapper);
    this.#multiline = wrapper.multiline;
    this.cursor.appendFrom(outer.line(), this.#unwrapper.push(prefix, false));
    this.#fixedLine = outer instanceof UnwrappedCursor ? outer.line() : undefined;
  }

  /**
   * Moves more text, or ends the inner text: with its line, or if the wrapper goes on, with the first line after which
   * the inner reader is `idle`. False if the outer cursor needs more first.
   */
  feed(idle: boolean): boolean {
    const outer = this.#outer;
    const { text, at } = outer;
    if ((this.#atLineStart && (idle || !this.#multiline)) || (outer.ended && at === text.length)) {
      this.cursor.appendFrom(this.#fixedLine ?? outer.line(this.#atLineStart ? -1 : 0), this.#unwrapper.push("", true));
      this.cursor.ended = true;
      return true;
    }
    LINE_BREAK.lastIndex = at;
    const end = LINE_BREAK.exec(text)?.index ?? text.length;
    const lineEnd = outer.ended || !lineEndIsOpen(text, end) ? lineEndAt(text, end) : 0;
    if (end + lineEnd === at) return false;
    this.#tail = (this.#tail + text.slice(Math.max(at, end - 20), end)).slice(-20);
    this.#atLineStart = lineEnd > 0 && !(this.#multiline && /=[ \t]*$/.test(this.#tail));
    if (lineEnd > 0) this.#tail = "";
    // The line end of a one-line wrapper is the outer text's own, and no part of the message.
    const piece = text.slice(at, this.#multiline ? end + lineEnd : end);
    this.cursor.wide = outer.wide;
    this.cursor.appendFrom(this.#fixedLine ?? outer.line(), this.#unwrapper.push(piece, this.#atLineStart));
    outer.moveTo(end + lineEnd, lineEnd > 0 ? 1 : 0);
    return true;
  }
}
