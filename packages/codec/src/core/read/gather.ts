// From a reader to whole messages.
import { wipe } from "@armour/errorhandler";
import { FieldCollector } from "@armour/serializer";
import { type Fault, toError } from "../errors.js";
import { withJson } from "../json.js";
import type { ReadMessage, Repair, Settings } from "../message.js";
import type { MessageSink, PlacedHead, Reader, ReaderClass } from "./contract.js";
import { asPiece, type ReadInput } from "./source.js";

/** A good message, with the line of its BEGIN. */
export interface Found {
  line: number;
  checksum: string;
  message: ReadMessage;
}

/** Every message in `input`, or the first fault. */
export function gatherAll(reader: ReaderClass, input: ReadInput, settings: Settings): Found[] | Fault {
  const gatherer = new Gatherer(reader, input, settings);
  const all: Found[] = [];
  try {
    for (let next = gatherer.next(); next; next = gatherer.next()) {
      if ("code" in next) return wiping(all, next);
      all.push(next);
    }
    return all;
  } finally {
    gatherer.release();
  }
}

export function allMessages(gathered: Found[] | Fault): ReadMessage[] {
  if (!Array.isArray(gathered)) throw toError(gathered);
  return gathered.map(({ message }) => message);
}

export function onlyMessage(gathered: Found[] | Fault): ReadMessage {
  if (!Array.isArray(gathered)) throw toError(gathered);
  if (gathered.length === 1) return gathered[0]?.message as ReadMessage;
  const message = `there are ${gathered.length} messages where one was expected`;
  const line = gathered[1]?.line;
  throw toError(wiping(gathered, { code: "MULTIPLE_MESSAGES", reason: "multiple-messages", message, line }));
}

function wiping(all: Found[], fault: Fault): Fault {
  for (const { message } of all) wipe(message.content);
  return fault;
}

/** Runs a reader over a whole text, and holds each message's fields until its verdict. */
export class Gatherer implements MessageSink {
  readonly #settings: Settings;
  readonly #reader: Reader;
  readonly #inputSize: number;
  readonly #ready: (Found | Fault)[] = [];
  #collector: FieldCollector | undefined;
  #held = 0;

  constructor(reader: ReaderClass, input: ReadInput, settings: Settings) {
    const piece = asPiece(input);
    this.#settings = { ...settings };
    this.#reader = new reader(this, this.#settings);
    this.#reader.push(piece);
    this.#reader.end();
    this.#inputSize = piece.length;
  }

  /** Undefined at the end of the text. */
  next(): Found | Fault | undefined {
    while (this.#ready.length === 0 && this.#reader.step());
    return this.#ready.shift();
  }

  /** Wipes all that has not been handed over. */
  release(): void {
    if (this.#collector) wipe(this.#collector.fields);
    for (const next of this.#ready) if (!("code" in next)) wipe(next.message.content);
    this.#reader.release();
  }

  begin(): void {
    this.#collector = new FieldCollector(this.#inputSize);
    this.#held = 0;
  }

  field(name: string, size: number): void {
    this.#held += name.length + size;
    this.#collector?.field(name, size);
  }

  data(bytes: Uint8Array): void {
    this.#collector?.data(bytes);
  }

  end({ line, object, compress, headers }: PlacedHead, repairs: Repair[], checksum: string): void {
    const { fields } = this.#collector as FieldCollector;
    // The limit is on the whole call, so what this message holds is not there for the next.
    this.#settings.maxContentBytes = Math.max(0, this.#settings.maxContentBytes - this.#held);
    this.#conclude({ line, checksum, message: withJson({ object, compress, headers, content: fields, repairs }) });
  }

  refuse(fault: Fault): void {
    if (this.#collector) wipe(this.#collector.fields);
    this.#conclude(fault);
  }

  #conclude(verdict: Found | Fault): void {
    this.#ready.push(verdict);
    this.#collector = undefined;
  }
}
