import type { Fault } from "../errors.js";
import { foreignBlock, nothing } from "../explain/no-message.js";
import type { Repair } from "../message.js";
import { borrowScratch, returnScratch } from "../scratch.js";
import { type Found, scan } from "./blocks.js";
import { CanonicalReader } from "./canonical.js";
import { Cursor } from "./cursor.js";
import { DamagedReader } from "./damaged.js";
import { Delivery, type MessageSink } from "./delivery.js";
import { Input } from "./input.js";
import type { Settings } from "./options.js";
import { type Outcome, STARVED, type Steps } from "./steps.js";
import { MOST_ENCODINGS } from "./words.js";

export type { MessageSink };

/** The whole reading pipeline, driven in bounded steps by the one-shot and the streaming functions alike. */
export class MessageReader {
  readonly #settings: Settings;
  readonly #input = new Input();
  readonly #cursor = new Cursor();
  readonly #scratch = borrowScratch();
  readonly #delivery: Delivery;
  readonly #canonical: CanonicalReader;
  #damaged: DamagedReader | undefined;
  readonly #steps = this.#readAll();
  #inputSize = 0;

  /** `settings` are read anew for each message. */
  constructor(sink: MessageSink, settings: Settings) {
    this.#settings = settings;
    this.#delivery = new Delivery(sink, settings);
    this.#canonical = new CanonicalReader(this.#cursor, this.#delivery, this.#scratch, settings);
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
    const { done, value } = this.#steps.next();
    return !done && (value !== STARVED || this.#input.feed(this.#cursor));
  }

  /** Wipes the work space. The reader is not used again. */
  release(): void {
    this.#delivery.release();
    this.#damaged?.release();
    returnScratch(this.#scratch, this.#inputSize);
  }

  *#readAll(): Steps {
    const cursor = this.#cursor;
    let foreign: Fault | undefined;
    let outcome = "read" as Outcome;
    for (;;) {
      // What is left of a refused message is no orphan, and its fields may hold messages of their own.
      const found: Found | undefined = yield* scan(cursor, outcome === "unfinished" ? 0 : MOST_ENCODINGS);
      if (!found) break;
      if (found.type === "tail" && outcome !== "unfinished") this.#delivery.orphan(cursor.line);
      const afterWord = cursor.offset + found.length;
      outcome = found.type === "begin" ? yield* this.#readBlock(found) : "foreign";
      if (outcome === "foreign") {
        if (found.type === "begin") foreign ??= foreignBlock(cursor.text.slice(cursor.at), cursor.line);
        cursor.advance(found.length);
      }
      cursor.forget(afterWord);
      yield;
    }
    this.#delivery.close(() => foreign ?? nothing(this.#inputSize === 0));
    yield;
  }

  *#readBlock(found: Found): Steps<Outcome> {
    const { line, wide } = this.#cursor;
    this.#delivery.expect(line);
    const repairs: Repair[] = wide ? [{ kind: "encoding", line }] : [];
    const result = yield* this.#canonical.read(found, repairs);
    if (typeof result === "string") return result;
    this.#damaged ??= new DamagedReader(this.#cursor, this.#delivery, this.#scratch, this.#settings);
    return yield* this.#damaged.read(found, result, line, repairs);
  }
}
