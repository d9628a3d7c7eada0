// A margin, border or separator that has been learnt from the text. It is data, and never becomes a pattern: a pattern
// would go back over its numbers and spaces, in exponential time. This code takes each part once.
import { count, isSpace } from "./characters.js";

/** A character that is the same on every line, either kind of quote, or a number with the spaces that align it. */
type Part = { kind: "literal"; code: number } | { kind: "quote" } | { kind: "number"; digits: number; after: number };

/** No number has more digits, or more spaces on one side. */
const WIDEST = 32;
const QUOTE: Part = { kind: "quote" };
const NUMBER: Part = { kind: "number", digits: WIDEST, after: WIDEST };

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;
const isQuote = (code: number): boolean => code === 0x22 || code === 0x27;

/** Text whose numbers may vary, as may the spaces that align them and the kind of quote: `  9: ` is like ` 10: `. */
export class Shape {
  readonly #parts: Part[] = [];

  /** `closed` says that no digit of the line can follow the shape. */
  constructor(sample: string, closed = false) {
    for (let at = 0; at < sample.length; ) {
      const part = partAt(sample, at);
      this.#parts.push(part);
      at = after(part, sample, at);
    }
    if (!isDigit(sample.charCodeAt(sample.length - 1))) return;
    // With nothing after it, as in `#012`, a number must leave the digits that start the line itself.
    const digits = closed ? WIDEST : count(isDigit, sample, sample.length - 1, -1, WIDEST);
    this.#parts.splice(-1, 1, { kind: "number", digits, after: 0 });
  }

  /** The same for any two samples of one shape. */
  get key(): string {
    return this.#parts.map((part) => (part.kind === "literal" ? part.code : part.kind)).join();
  }

  /** The position after the shape, if it starts at `start`; or -1. */
  endAt(text: string, start: number): number {
    let at = start;
    for (const part of this.#parts) {
      at = after(part, text, at);
      if (at < 0) break;
    }
    return at;
  }

  /** The same, but `start` itself if the shape is not there. */
  skip(text: string, start: number): number {
    return Math.max(start, this.endAt(text, start));
  }

  /** The position of the shape, if it ends at `end`; or -1. */
  startAt(text: string, end: number): number {
    let at = end;
    for (let index = this.#parts.length - 1; index >= 0 && at >= 0; index--)
      at = before(this.#parts[index] as Part, text, at);
    return at;
  }

  /** How much of `line` is the shape, or a start of it. */
  reachIn(line: string): number {
    let at = 0;
    for (const part of this.#parts) {
      const end = after(part, line, at);
      if (end < 0) break;
      at = end;
    }
    return at;
  }
}

/** The positions after a number, a quote or a character that two texts both have at these places. */
export function afterShared(one: string, at: number, other: string, otherAt: number): [number, number] | undefined {
  const part = partAt(one, at);
  const otherEnd = after(part, other, otherAt);
  if (otherEnd >= 0) return [after(part, one, at), otherEnd];
  return one[at] === other[otherAt] ? [at + 1, otherAt + 1] : undefined;
}

function partAt(text: string, at: number): Part {
  if (after(NUMBER, text, at) >= 0) return NUMBER;
  const code = text.charCodeAt(at);
  return isQuote(code) ? QUOTE : { kind: "literal", code };
}

function after(part: Part, text: string, start: number): number {
  if (part.kind !== "number") return fits(part, text.charCodeAt(start)) ? start + 1 : -1;
  const digits = start + count(isSpace, text, start, 1, WIDEST);
  const end = digits + count(isDigit, text, digits, 1, part.digits);
  return end > digits ? end + count(isSpace, text, end, 1, part.after) : -1;
}

function before(part: Part, text: string, end: number): number {
  if (part.kind !== "number") return fits(part, text.charCodeAt(end - 1)) ? end - 1 : -1;
  const afterDigits = end - count(isSpace, text, end - 1, -1, part.after);
  const start = afterDigits - count(isDigit, text, afterDigits - 1, -1, part.digits);
  return start < afterDigits ? start - count(isSpace, text, start - 1, -1, WIDEST) : -1;
}

function fits(part: Exclude<Part, { kind: "number" }>, code: number): boolean {
  return part.kind === "quote" ? isQuote(code) : code === part.code;
}
