// Passes canonical text from the cursor through the parser as it arrives, and holds none of it.

import { platform } from "#platform";
import { mismatch } from "../explain/mismatch.js";
import { LONGEST_SEARCHED } from "../mend/typo.js";
import type { Repair } from "../message.js";
import { opensBody } from "../parse/opening.js";
import {
  AFTER_END,
  BEGIN,
  type Head,
  HYPHENS,
  LINE_BYTES,
  LINE_LENGTH,
  parseHead,
  parseLastLine,
  parseLines,
  parseTail,
  type Tail,
} from "../parse/parser.js";
import { parseWhole } from "../parse/whole.js";
import { type Found, hold } from "./blocks.js";
import type { Cursor } from "./cursor.js";
import type { Delivery } from "./delivery.js";
import type { Settings } from "./options.js";
import type { Opening } from "./passage.js";
import { type Outcome, STARVED, type Steps } from "./steps.js";

/** Going over a long head again for each small piece would take quadratic time, so past this much it waits for double. */
const SHORT_HEAD = 8192;
/** A BEGIN line that more text cannot make canonical. */
const RUNS_ON = /[^\r\n]*?(?:-----[^-]|[\r\n])/y;
/** The start of a tail, or of a line of the body, that more text may complete. */
const UNFINISHED = /^(?:[A-Za-z\d+/=]{0,76}\n(?:=.{24}\n)?)?(?:[A-Za-z\d+/=]{0,76}|-[^\r\n]*)$/;

export class CanonicalReader {
  readonly #cursor: Cursor;
  readonly #delivery: Delivery;
  readonly #scratch: Uint8Array;
  readonly #longestHead: number;
  readonly #mendTypo: boolean;
  /** The offset up to which the last head was parsed. No BEGIN among its headers is worth that work again. */
  #parsed = 0;

  constructor(cursor: Cursor, delivery: Delivery, scratch: Uint8Array, settings: Settings) {
    this.#cursor = cursor;
    this.#delivery = delivery;
    this.#scratch = scratch;
    this.#longestHead = settings.maxHeaderBytes + SHORT_HEAD;
    this.#mendTypo = settings.mendTypo;
  }

  /**
   * Reads the block whose word BEGIN is at the cursor, for as long as it is canonical. If it stops early, it gives the
   * opening of what it has passed on, or undefined if that is nothing and the cursor has not moved.
   */
  *read(found: Found, repairs: Repair[]): Steps<Outcome | Opening | undefined> {
    const cursor = this.#cursor;
    if (cursor.offset < this.#parsed) return undefined;
    // A typo can be anywhere, so nothing may be passed on before the checksum has been seen.
    if (this.#mendTypo && (yield* mayHaveTypo(cursor, found))) return undefined;
    let head = this.#head();
    while (head === STARVED) {
      const wanted = cursor.pending < SHORT_HEAD ? 0 : 2 * cursor.pending;
      do yield STARVED;
      while (cursor.pending < wanted && !cursor.ended);
      head = this.#head();
    }
    return head && (yield* this.#body(head, repairs));
  }

  *#body(head: Head, repairs: Repair[]): Steps<Outcome | Opening | undefined> {
    const cursor = this.#cursor;
    const delivery = this.#delivery;
    const scratch = this.#scratch;
    let opening: Opening | undefined;
    for (;;) {
      const { text } = cursor;
      // The cursor stays at BEGIN until the body shows that the block is ours.
      const start = opening ? cursor.at : cursor.at + head.text.length - HYPHENS.length;
      const count = parseLines(text, start, scratch.subarray(0, -LINE_BYTES));
      const rest = start + count * LINE_LENGTH;
      const tail = this.#tail(rest, head);
      const whole = typeof tail === "object";
      if (count === 0 && !whole) {
        if (tail === undefined) return opening;
        yield STARVED;
        continue;
      }
      if (!opening && !whole && !head.compress && !opensBody(text, start, false)) return undefined;

      const lineEnds = opening ? count : count + head.headers.size + 2;
      opening ??= openingOf(head, text.slice(start, start + LINE_LENGTH), cursor.line);
      cursor.skipLines(rest - cursor.at, lineEnds);
      if (!delivery.begin(head)) return "unfinished";
      const size = parseLastLine(whole ? tail.lastLine : "", scratch, count * LINE_BYTES);
      if (!(yield* delivery.body(scratch.subarray(0, size), whole))) return "unfinished";
      if (whole) return this.#end(head, tail, repairs);
      cursor.dropIfRead();
    }
  }

  #end(head: Head, { lastLine, checksum, end }: Tail, repairs: Repair[]): Outcome {
    const cursor = this.#cursor;
    const lineEnds = lastLine === "" ? 1 : 2;
    const checksumLine = cursor.line + lineEnds - 1;
    cursor.skipLines(end - cursor.at, lineEnds, `-----END ${head.label}-----`.length + 1);
    cursor.forget();
    this.#delivery.end(head, repairs, checksum, (digest) => mismatch(checksumLine, checksum, digest));
    return "read";
  }

  /** The head at the cursor, or undefined if it is not canonical, or `STARVED` until that is known. */
  #head(): Head | typeof STARVED | undefined {
    const { text, at, ended, pending, offset } = this.#cursor;
    const start = at - HYPHENS.length;
    if (!startsCanonically(this.#cursor)) return undefined;
    const head = parseHead(text.slice(0, at + this.#longestHead), start);
    if (typeof head !== "number") return head;
    RUNS_ON.lastIndex = at;
    const settled = head === start ? RUNS_ON.test(text) : text.includes("\n", head);
    if (!settled && !ended && pending < this.#longestHead) return STARVED;
    this.#parsed = offset + head - at;
    return undefined;
  }

  /** The same for the tail at `start`. What follows the END line's dashes has a say, so that must have come too. */
  #tail(start: number, head: Head): Tail | typeof STARVED | undefined {
    const { text, ended } = this.#cursor;
    const tail = parseTail(text, start, head);
    if (ended || (tail && text[tail.end] === "\n")) return tail;
    const longest = 2 * LINE_LENGTH + head.label.length + AFTER_END;
    return text.length - start < longest && UNFINISHED.test(text.slice(start)) ? STARVED : tail;
  }
}

function openingOf(head: Head, firstLine: string, line: number): Opening {
  return { text: head.text + firstLine, place: { line, column: 1 }, bytes: LINE_BYTES };
}

/** Whether the word at the cursor has five hyphens before it. Any text may stand before those, but not PGP's `- `. */
function startsCanonically({ text, at }: Cursor): boolean {
  const start = at - HYPHENS.length;
  return start >= 0 && text.startsWith(BEGIN, start) && !text.endsWith("- ", start);
}

/** Whether the block at the cursor is not proven as it stands, and is short enough to be searched. */
function* mayHaveTypo(cursor: Cursor, { length, encodings }: Found): Steps<boolean> {
  const held = yield* hold(cursor, length, LONGEST_SEARCHED, encodings);
  if (held.ending === "window") return false;
  const { body, tail } = parseWhole(cursor.text.slice(cursor.at - HYPHENS.length, cursor.at + held.length));
  const proven = tail !== undefined && platform.md5(body) === tail.checksum;
  body.fill(0);
  return !proven;
}
