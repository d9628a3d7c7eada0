import type { Fault } from "../../core/errors.js";
import type { Settings } from "../../core/message.js";
import type { MessageSink } from "../../core/read/contract.js";
import { headTooLong, noMessage } from "../../core/read/faults.js";
import { STARVED, type Work } from "../../core/read/work.js";
import { borrowScratch, returnScratch } from "../../core/scratch.js";
import { Delivery } from "../deliver/delivery.js";
import { foreignBlock } from "../explain/no-message.js";
import { scan } from "../find/blocks.js";
import type { Keyword } from "../find/keywords.js";
import { Prover } from "../prove/prover.js";
import { Cursor } from "../text/cursor.js";
import { Input } from "../text/input.js";
import { CanonicalReader } from "./canonical.js";
import type { Context, Outcome } from "./context.js";
import { readDamaged } from "./damaged.js";

/** The whole reading pipeline, driven in bounded steps by the one-shot and the streaming functions alike. */
export class MessageReader {
  readonly #input = new Input();
  readonly #context: Context;
  readonly #canonical: CanonicalReader;
  readonly #work = this.#readAll();
  #inputSize = 0;

  /** `settings` are read anew for each message. */
  constructor(sink: MessageSink, settings: Settings) {
    const delivery = new Delivery(sink, settings);
    const prover = new Prover((rest) => delivery.checksumAfter(rest), settings.mendTypo);
    this.#context = { cursor: new Cursor(), delivery, prover, scratch: borrowScratch(), settings };
    this.#canonical = new CanonicalReader(this.#context);
  }

  /** `piece` must stay as it is until `step` has given false. */
  push(piece: string | Uint8Array): void {
    this.#input.push(piece);
    this.#context.delivery.container.add(piece);
    this.#inputSize += piece.length;
  }

  end(): void {
    this.#input.end();
  }

  /** Does a bounded amount of work. False when all that was pushed has been read. */
  step(): boolean {
    const { done, value } = this.#work.next();
    return !done && (value !== STARVED || this.#input.feed(this.#context.cursor));
  }

  /** Wipes the work space. The reader is not used again. */
  release(): void {
    this.#context.delivery.release();
    this.#context.prover.wipe();
    returnScratch(this.#context.scratch, this.#inputSize);
  }

  *#readAll(): Work {
    const { cursor, delivery, settings } = this.#context;
    let foreign: Fault | undefined;
    let outcome = "read" as Outcome;
    let word: Keyword | undefined;
    for (;;) {
      word = yield* scan(cursor, outcome === "unfinished" ? word : undefined);
      if (!word) break;
      // The end of a refused message is no orphan.
      if (word.type === "checksum" && (outcome === "read" || outcome === "foreign"))
        delivery.orphan(cursor.line, cursor.offset);
      // A checksum after an endless head shows at last that it was ours.
      if (word.type === "checksum" && outcome === "endless") delivery.refuse(headTooLong(settings.maxHeaderBytes));
      const afterWord = cursor.offset + word.length;
      outcome = word.type === "begin" ? yield* this.#readBlock(word) : "foreign";
      if (outcome === "endless") foreign ??= { ...headTooLong(settings.maxHeaderBytes), line: cursor.line };
      if (outcome === "foreign" || outcome === "endless") {
        if (word.type === "begin") foreign ??= foreignBlock(cursor.text.slice(cursor.at), cursor.line);
        cursor.advance(word.length);
      }
      cursor.forget(afterWord);
      yield;
    }
    delivery.close(() => foreign ?? noMessage(this.#inputSize === 0));
    yield;
  }

  *#readBlock(word: Keyword): Work<Outcome> {
    const { cursor, delivery } = this.#context;
    const { line, wide } = cursor;
    delivery.expect(line, cursor.offset);
    const repairs = wide ? [{ kind: "encoding" as const, line }] : [];
    const result = yield* this.#canonical.read(repairs);
    return typeof result === "string" ? result : yield* readDamaged(this.#context, word, result, line, repairs);
  }
}
