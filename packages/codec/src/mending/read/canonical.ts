// Passes canonical text from the cursor through the parser as it arrives, and holds none of it.

import type { Repair } from "../../core/message.js";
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
} from "../../core/parse/parser.js";
import { STARVED, type Work } from "../../core/read/work.js";
import { mismatch } from "../explain/mismatch.js";
import { hold } from "../find/blocks.js";
import { startsLikeOurs } from "../find/ownership.js";
import type { Opening } from "../find/passage.js";
import { LONGEST_SEARCHED } from "../mend/typo.js";
import { holdsBegin } from "../prove/certainty.js";
import type { Context, Outcome } from "./context.js";

/** To go over a long head again for each small piece would take quadratic time, so past this it waits for double. */
const SHORT_HEAD = 8192;
/** A BEGIN line that more text cannot make canonical: `BEGIN X-----,` or one that has ended. */
const RUNS_ON = /[^\r\n]*?(?:-----[^-]|[\r\n])/y;
/** The start of a tail, or of a line of the body, that more text may complete: `MQAx`, or `MQAxAGFi⏎=a4hp`. */
const UNFINISHED = /^(?:[A-Za-z\d+/=]{0,76}\n(?:=.{24}\n)?)?(?:[A-Za-z\d+/=]{0,76}|-[^\r\n]*)$/;

export class CanonicalReader {
  readonly #context: Context;
  /** The offset up to which the last head was parsed. No BEGIN among its headers is worth that work again. */
  #parsed = 0;

  constructor(context: Context) {
    this.#context = context;
  }

  /**
   * Reads the block whose word BEGIN is at the cursor, for as long as it is canonical. If it stops early, it gives the
   * opening of what it has passed on, or undefined if that is nothing and the cursor has not moved.
   */
  *read(repairs: Repair[]): Work<Outcome | Opening | undefined> {
    const { cursor, settings } = this.#context;
    if (cursor.offset < this.#parsed) return undefined;
    let head = this.#head();
    while (head === STARVED) {
      const wanted = cursor.pending < SHORT_HEAD ? 0 : 2 * cursor.pending;
      do yield STARVED;
      while (cursor.pending < wanted && !cursor.ended);
      head = this.#head();
    }
    if (!head) return undefined;
    // A typo can be anywhere, and so can the true start. So then nothing is passed on before the end has been seen.
    if ((settings.mendTypo || holdsBegin(head)) && !(yield* this.#isIntact(head))) return undefined;
    return yield* this.#body(head, repairs);
  }

  /** Whether the block is proven as it stands, or is too long to be held. */
  *#isIntact(head: Head): Work<boolean> {
    const { cursor, prover } = this.#context;
    const headLength = head.text.length - HYPHENS.length;
    this.#parsed = cursor.offset + headLength;
    const held = yield* hold(cursor, headLength, headLength + LONGEST_SEARCHED, 0);
    if (held.ending === "window") return true;
    // `hold` may stop within the END line's label, if that is very long or holds a word of its own.
    const afterEnd = ` ${head.label}${HYPHENS}\n`;
    const length = Math.max(held.length, held.next + afterEnd.length);
    const mayFollow = (): boolean => afterEnd.startsWith(cursor.text.slice(cursor.at + held.next));
    while (cursor.pending < length && !cursor.ended && mayFollow()) yield STARVED;
    return prover.provesAsItIs(HYPHENS + cursor.ahead(length));
  }

  *#body(head: Head, repairs: Repair[]): Work<Outcome | Opening | undefined> {
    const { cursor, delivery, scratch } = this.#context;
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
      const firstLine = text.slice(start, start + LINE_LENGTH);
      const startsItsLine = cursor.place.column === HYPHENS.length + 1;
      if (!opening && !whole && !startsLikeOurs(head, firstLine, startsItsLine)) return undefined;

      const lineEnds = opening ? count : count + head.headers.size + 2;
      opening ??= { text: head.text + firstLine, place: { line: cursor.line, column: 1 }, bytes: LINE_BYTES };
      cursor.skipLines(rest - cursor.at, lineEnds);
      if (!delivery.begin(head)) return "unfinished";
      const size = parseLastLine(whole ? tail.lastLine : "", scratch, count * LINE_BYTES);
      if (!(yield* delivery.body(scratch.subarray(0, size), whole))) return "unfinished";
      if (whole) return this.#end(head, tail, repairs);
      cursor.dropIfRead();
    }
  }

  #end(head: Head, { lastLine, checksum, end }: Tail, repairs: Repair[]): Outcome {
    const { cursor, delivery } = this.#context;
    const lineEnds = lastLine === "" ? 1 : 2;
    const checksumLine = cursor.line + lineEnds - 1;
    cursor.skipLines(end - cursor.at, lineEnds, `-----END ${head.label}-----`.length + 1);
    cursor.forget();
    delivery.end(head, repairs, checksum, (digest) => mismatch(checksumLine, checksum, digest));
    return "read";
  }

  /** The head at the cursor, or undefined if it is not canonical, or `STARVED` until that is known. */
  #head(): Head | typeof STARVED | undefined {
    const { text, at, ended, pending, offset } = this.#context.cursor;
    const longest = this.#context.settings.maxHeaderBytes + SHORT_HEAD;
    const start = at - HYPHENS.length;
    // Any text may stand before the five hyphens, but not PGP's `- `.
    if (start < 0 || !text.startsWith(BEGIN, start) || text.endsWith("- ", start)) return undefined;
    const head = parseHead(text.slice(0, at + longest), start);
    if (typeof head !== "number") return head;
    RUNS_ON.lastIndex = at;
    const settled = head === start ? RUNS_ON.test(text) : text.includes("\n", head);
    if (!settled && !ended && pending < longest) return STARVED;
    this.#parsed = offset + head - at;
    return undefined;
  }

  /** The same for the tail at `start`. What follows the END line's dashes has a say, so that must have come too. */
  #tail(start: number, head: Head): Tail | typeof STARVED | undefined {
    const { text, ended } = this.#context.cursor;
    const tail = parseTail(text, start, head);
    if (ended || (tail && text[tail.end] === "\n")) return tail;
    const longest = 2 * LINE_LENGTH + head.label.length + AFTER_END;
    return text.length - start < longest && UNFINISHED.test(text.slice(start)) ? STARVED : tail;
  }
}
