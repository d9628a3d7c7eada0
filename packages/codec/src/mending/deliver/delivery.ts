import { Checksum } from "../../core/checksum.js";
import type { Fault } from "../../core/errors.js";
import type { Repair, Settings } from "../../core/message.js";
import { AROUND_HEAD, type Head } from "../../core/parse/parser.js";
import { ContentReader } from "../../core/read/content.js";
import { type MessageSink, placed } from "../../core/read/contract.js";
import { headTooLong } from "../../core/read/faults.js";
import type { Work } from "../../core/read/work.js";
import { ContainerCheck } from "../explain/containers.js";
import { orphan } from "../explain/no-message.js";
import { withTypoAdvice } from "../explain/typo-advice.js";

/** No event holds more of a body than this. */
const SLICE_BYTES = 96 * 1024;

/** Where in the input a refused message was noticed: at its word BEGIN, or if that is lost, at its checksum or END. */
export interface PlacedFault extends Fault {
  offset?: number;
}

/** Tells the sink of one message after another. Whatever was done to a text, the checksum is held against it here. */
export class Delivery {
  /** To be given the input as it comes. */
  readonly container = new ContainerCheck();
  readonly #sink: MessageSink;
  readonly #settings: Settings;
  #content: ContentReader | undefined;
  #line = 0;
  #offset = 0;
  #foundAny = false;
  #orphan: { line: number; offset: number } | undefined;

  /** `settings` are read anew for each message. */
  constructor(sink: MessageSink, settings: Settings) {
    this.#sink = sink;
    this.#settings = settings;
  }

  /** Whether a message has begun, and has had no verdict yet. */
  get open(): boolean {
    return this.#content !== undefined;
  }

  /** Starts the block at this place, which may yet prove to be other armour. */
  expect(line: number, offset: number): void {
    this.#line = line;
    this.#offset = offset;
  }

  /** Begins the message unless it has begun. False if that refused it. */
  begin(head: Head): boolean {
    if (headerBytes(head) > this.#settings.maxHeaderBytes) {
      this.refuse(headTooLong(this.#settings.maxHeaderBytes));
      return false;
    }
    if (this.#content) return true;
    this.#found();
    this.#content = new ContentReader(head.compress, this.#sink, this.#settings);
    this.#sink.begin(placed(head, this.#line));
    return true;
  }

  /** Passes on the next part of the body. False if that refused the message. */
  *body(bytes: Uint8Array, last: boolean): Work<boolean> {
    const content = this.#content as ContentReader;
    for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
      const slice = bytes.length > SLICE_BYTES ? bytes.subarray(at, at + SLICE_BYTES) : bytes;
      this.#sink.body?.(slice);
      content.push(slice, last && at + SLICE_BYTES >= bytes.length);
      do yield;
      while (content.step());
      if (content.fatal) {
        this.refuse(content.fatal);
        return false;
      }
    }
    return true;
  }

  /** The checksum that the body would have if `rest` were the rest of it. */
  checksumAfter(rest: Uint8Array): string {
    return (this.#content?.checksum ?? new Checksum()).after(rest);
  }

  /** Ends the message with its verdict. `mismatch` says what a failed checksum is reported as. */
  end(head: Head, repairs: Repair[], checksum: string, mismatch: (digest: string) => Fault): void {
    const content = this.#content as ContentReader;
    const digest = content.checksum.digest();
    const fault = digest === checksum ? content.verdict() : mismatch(digest);
    if (fault) this.refuse(fault);
    else if (this.#settings.strict && repairs[0]) {
      const message = `the text is not canonical: it needs repairs (${repairs.map(({ kind }) => kind).join(", ")})`;
      this.refuse({ code: "NOT_CANONICAL", reason: "not-canonical", message, line: repairs[0].line });
    } else {
      this.release();
      this.#sink.end(placed(head, this.#line), repairs, checksum);
    }
  }

  refuse(fault: Fault): void {
    const advised = withTypoAdvice(fault, this.#content?.bodyBytes ?? 0, this.#settings.mendTypo);
    this.#found();
    this.release();
    // A spread with further keys takes several times as long, and a flood comes here for every few bytes.
    this.#report(Object.assign({}, advised, { line: fault.line ?? this.#line, beginLine: this.#line }), this.#offset);
  }

  /** The end of a message without its start is a damaged message, unless the text has no other. */
  orphan(line: number, offset: number): void {
    if (this.#foundAny) this.#report(orphan(line, false), offset);
    else this.#orphan ??= { line, offset };
  }

  /** At the end of the input. `why` is reported if there was no message. */
  close(why: () => Fault): void {
    if (!this.#foundAny) this.#report(this.#orphan ? orphan(this.#orphan.line, true) : why(), this.#orphan?.offset);
  }

  release(): void {
    this.#content?.release();
    this.#content = undefined;
  }

  #report(fault: PlacedFault, offset: number | undefined): void {
    fault.offset = offset;
    this.#sink.refuse(this.container.blame(fault));
  }

  #found(): void {
    if (!this.#foundAny && this.#orphan) this.#report(orphan(this.#orphan.line, false), this.#orphan.offset);
    this.#foundAny = true;
  }
}

/** What `maxHeaderBytes` counts: the label, and the headers with their line ends. */
function headerBytes({ text }: Head): number {
  return text.length - AROUND_HEAD;
}
