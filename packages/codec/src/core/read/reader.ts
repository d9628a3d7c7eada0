// The format, read from top to bottom. It holds no more than a head or a line, and stops at the first fault.
import type { Fault } from "../errors.js";
import type { Settings } from "../message.js";
import {
  AROUND_HEAD,
  LINE_BYTES,
  LINE_LENGTH,
  parseHead,
  parseLastLine,
  parseLines,
  parseTail,
  type Tail,
} from "../parse/parser.js";
import { borrowScratch, returnScratch } from "../scratch.js";
import { Backlog } from "./backlog.js";
import { ContentReader } from "./content.js";
import { type MessageSink, type PlacedHead, placed, type Reader } from "./contract.js";
import { checksumFailed, cutShort, faultInHead, faultInTail, headTooLong, noMessage, utf16InHead } from "./faults.js";
import { STARVED, type Work } from "./work.js";

const BOM = "\xef\xbb\xbf";

/** Reads canonical messages with white space around them. */
export class CoreReader implements Reader {
  readonly #sink: MessageSink;
  readonly #settings: Settings;
  readonly #backlog = new Backlog();
  readonly #scratch = borrowScratch();
  readonly #work = this.#readAll();
  #content: ContentReader | undefined;
  #inputSize = 0;

  constructor(sink: MessageSink, settings: Settings) {
    this.#sink = sink;
    this.#settings = settings;
  }

  push(piece: string | Uint8Array): void {
    this.#backlog.input.push(piece);
    this.#inputSize += piece.length;
  }

  end(): void {
    this.#backlog.input.end();
  }

  step(): boolean {
    const { done, value } = this.#work.next();
    return !done && value !== STARVED;
  }

  release(): void {
    this.#content?.release();
    returnScratch(this.#scratch, this.#inputSize);
  }

  *#readAll(): Work {
    const backlog = this.#backlog;
    while (backlog.text.length < BOM.length && !backlog.ended) yield* backlog.more("\n", 0);
    if (backlog.text.startsWith(BOM)) backlog.skip(BOM.length, 0);

    let found = false;
    for (backlog.skipSpace(); backlog.text !== "" || !backlog.ended; backlog.skipSpace()) {
      if (backlog.text === "") yield* backlog.more("\n", 0);
      else {
        found = true;
        const head = yield* this.#readHead();
        const fault = "code" in head ? head : yield* this.#readBody(head);
        if (fault) return this.#sink.refuse(fault);
      }
      yield;
    }
    if (!found) this.#sink.refuse(noMessage(this.#inputSize === 0));
  }

  /** The BEGIN line, the headers and the empty line. */
  *#readHead(): Work<PlacedHead | Fault> {
    const backlog = this.#backlog;
    const { line } = backlog;
    const { maxHeaderBytes } = this.#settings;
    const longest = maxHeaderBytes + AROUND_HEAD;
    for (;;) {
      const text = backlog.text.slice(0, longest);
      const head = parseHead(text, 0);
      if (typeof head !== "number") {
        backlog.skip(head.text.length, head.headers.size + 2);
        return utf16InHead(head, line) ?? placed(head, line);
      }
      const fault = faultInHead(text, head, line);
      if (fault) return fault;
      if (backlog.text.length > longest) return { ...headTooLong(maxHeaderBytes), line };
      if (backlog.ended) return cutShort(text, line);
      yield* backlog.more("\n\n", longest);
    }
  }

  /** The lines of Base64, as many at a time as have come, and then the checksum and the END line. */
  *#readBody(head: PlacedHead): Work<Fault | undefined> {
    const backlog = this.#backlog;
    const scratch = this.#scratch;
    const content = new ContentReader(head.compress, this.#sink, this.#settings);
    this.#content = content;
    this.#sink.begin(head);
    for (;;) {
      const count = parseLines(beforeEquals(backlog.text), 0, scratch.subarray(0, -LINE_BYTES));
      backlog.skip(count * LINE_LENGTH, count);
      const tail = this.#tail(head);
      const size = parseLastLine(tail?.lastLine ?? "", scratch, count * LINE_BYTES);
      if (count > 0 || tail) {
        content.push(scratch.subarray(0, size), tail !== undefined);
        do yield;
        while (content.step());
        if (content.fatal) return { ...content.fatal, line: head.line };
        if (tail) return this.#conclude(head, tail, content);
        continue;
      }
      const fault = faultInTail(backlog, head);
      if (fault) return fault;
      yield* backlog.more("\n", 2 * LINE_LENGTH + head.label.length);
    }
  }

  /** A tail counts once its END line has ended. */
  #tail(head: PlacedHead): Tail | undefined {
    const { text, ended } = this.#backlog;
    const tail = parseTail(text, 0, head);
    return tail && (tail.end < text.length ? text[tail.end] === "\n" : ended) ? tail : undefined;
  }

  #conclude(head: PlacedHead, { lastLine, checksum, end }: Tail, content: ContentReader): Fault | undefined {
    const backlog = this.#backlog;
    backlog.skip(end, lastLine === "" ? 1 : 2);
    if (content.checksum.digest() !== checksum) return checksumFailed(backlog.line - 1);
    const fault = content.verdict();
    if (fault) return { ...fault, line: head.line };
    content.release();
    this.#sink.end(head, [], checksum);
    return undefined;
  }
}

/** Full lines end before any padding or checksum. To look further, at each of many messages, would be quadratic. */
function beforeEquals(text: string): string {
  const equals = text.indexOf("=");
  return equals < 0 ? text : text.slice(0, equals);
}
