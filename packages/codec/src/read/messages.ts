import { wipe } from "@armour/errorhandler";
import type { FieldSink } from "@armour/serializer";
import { copyOf } from "../bytes.js";
import type { Fault } from "../errors.js";
import type { Repair } from "../message.js";
import { borrowScratch, returnScratch } from "../scratch.js";
import type { Block } from "./block.js";
import { ContentReader } from "./content.js";
import { Cursor } from "./cursor.js";
import { type FrameEvent, FrameReader } from "./frame.js";
import type { Head } from "./head.js";
import { Input } from "./input.js";
import { foreignBlock, nothing, orphan } from "./no-message.js";
import type { Settings } from "./options.js";

/** Told of each message of ours: `begin`, its fields, and then `end` or `refuse`. `refuse` may also come alone. */
export interface MessageSink extends FieldSink {
  begin(head: Head): void;
  /** The body as it stands under the Base64, valid during the call. */
  body?(bytes: Uint8Array): void;
  end(head: Head, repairs: Repair[], checksum: string): void;
  refuse(fault: Fault): void;
}

/** The whole reading pipeline, driven in bounded steps by the one-shot and the streaming functions alike. */
export class MessageReader {
  readonly #sink: MessageSink;
  readonly #settings: Settings;
  readonly #input = new Input();
  readonly #cursor = new Cursor();
  readonly #scratch = borrowScratch();
  readonly #frames: FrameReader;
  #inputSize = 0;
  #message: { head: Head; content: ContentReader; announced: boolean } | undefined;
  /** The start of a body that is not yet known to be ours. */
  readonly #early: Uint8Array[] = [];
  /** Whether the rest of a block that has been refused is still to come. */
  #skipping = false;
  #foundAny = false;
  #orphanLine: number | undefined;
  #foreign: Fault | undefined;

  /** `settings` are read anew for each message. */
  constructor(sink: MessageSink, settings: Settings) {
    this.#sink = sink;
    this.#settings = settings;
    this.#frames = new FrameReader(this.#cursor, this.#scratch, settings.maxHeaderBytes);
  }

  /** `piece` must stay as it is until `step` has given false. */
  push(piece: string | Uint8Array): void {
    this.#input.push(piece);
    this.#inputSize += piece.length;
  }

  end(): void {
    this.#input.end();
  }

  /** Does a bounded amount of work. False when all that was pushed has been read. */
  step(): boolean {
    const content = this.#message?.content;
    if (content?.step()) return true;
    if (content?.fatal) {
      this.#refuse(content.fatal);
      this.#skipping = true;
      return true;
    }
    const event = this.#frames.next();
    if (event) this.#handle(event);
    else if (!this.#input.feed(this.#cursor)) {
      if (!this.#cursor.ended || this.#foundAny) return false;
      this.#foundAny = true;
      const alone = this.#orphanLine === undefined ? undefined : orphan(this.#orphanLine, true);
      this.#sink.refuse(alone ?? this.#foreign ?? nothing(this.#inputSize === 0));
    }
    return true;
  }

  /** Wipes the work space. The reader is not used again. */
  release(): void {
    this.#close();
    returnScratch(this.#scratch, this.#inputSize);
  }

  #handle(event: FrameEvent): void {
    if (this.#skipping) this.#skipping = event.type === "body";
    else if (event.type === "body") this.#readBody(event.bytes, event.last);
    else if (event.type === "head") this.#open(event.head);
    else if (event.type === "end") this.#finish(event.block);
    else if (event.type === "breach") this.#refuse(event.fault);
    else if (event.type === "foreign") {
      this.#foreign ??= foreignBlock(event.label, event.fault, this.#message?.head.line ?? event.fault.line);
      this.#close();
    } else if (this.#foundAny) this.#sink.refuse(orphan(event.line, false));
    else this.#orphanLine ??= event.line;
  }

  #open(head: Head): void {
    // A block that starts like no message of ours may be anybody's, so nothing is said of it until its checksum.
    const sink = head.ours ? this.#sink : this.#sinkThatAnnounces();
    this.#message = { head, content: new ContentReader(head.compress, sink, this.#settings), announced: false };
    if (head.ours) this.#announce();
  }

  #readBody(bytes: Uint8Array, last: boolean): void {
    if (!this.#message) return;
    const { content, announced } = this.#message;
    if (announced) this.#sink.body?.(bytes);
    else if (this.#sink.body && !content.failed) this.#early.push(copyOf(bytes));
    content.push(bytes, last);
  }

  #sinkThatAnnounces(): FieldSink {
    return {
      field: (name, size) => {
        this.#announce();
        this.#sink.field(name, size);
      },
      data: (bytes) => this.#sink.data(bytes),
    };
  }

  #announce(): void {
    if (!this.#foundAny && this.#orphanLine !== undefined) this.#sink.refuse(orphan(this.#orphanLine, false));
    this.#foundAny = true;
    if (!this.#message || this.#message.announced) return;
    // Once it has been announced, the block must end as one of ours does: verified or refused.
    this.#message.announced = this.#message.head.ours = true;
    this.#sink.begin(this.#message.head);
    for (const bytes of this.#early) this.#sink.body?.(bytes);
  }

  #finish({ head, repairs, checksum, checksumLine }: Block): void {
    this.#announce();
    const list = repairs.list.length > 1 ? repairs.list.sort((one, other) => one.line - other.line) : repairs.list;
    const fault = this.#message?.content.verdict(checksum, checksumLine);
    if (fault) this.#refuse(fault);
    else if (this.#settings.strict && list[0]) {
      const message = `the text is not canonical: it needs repairs (${list.map(({ kind }) => kind).join(", ")})`;
      this.#refuse({ code: "NOT_CANONICAL", message, line: list[0].line });
    } else {
      this.#close();
      this.#sink.end(head, list, checksum);
    }
  }

  #refuse(fault: Fault): void {
    this.#announce();
    const line = fault.line ?? this.#message?.head.line;
    this.#close();
    this.#sink.refuse({ ...fault, line });
  }

  #close(): void {
    this.#message?.content.release();
    this.#message = undefined;
    if (this.#early.length > 0) wipe(this.#early);
  }
}
