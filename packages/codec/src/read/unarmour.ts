import { type ArmourError, wipe } from "@armour/errorhandler";
import { FieldCollector } from "@armour/serializer";
import type { MessageSink, PlacedHead } from "../deliver/delivery.js";
import { type ErrorCode, type Fault, toError } from "../errors.js";
import { withJson } from "../json.js";
import type { Message, ReadOptions, Repair, Settings } from "../message.js";
import { asPiece, type ReadInput } from "../text/source.js";
import { readLone } from "./lone.js";
import { MessageReader } from "./messages.js";
import { settingsOf } from "./options.js";

/** One message of a text, or why it was refused. `line` is that of its BEGIN line, or of the fault if it has none. */
export type ReadResult =
  | { line: number; message: Message; error?: undefined }
  | { line: number; message?: undefined; error: ArmourError<ErrorCode> };

const MAX_CONTENT_BYTES = 256 * 2 ** 20;

/**
 * The one message in `input`, mended if need be. Throws `ArmourError` and nothing else.
 *
 * @example
 * const message = unarmour(armour({ content: { note: "hello" } }));
 * fieldText(message.content, "note"); // "hello"
 */
export function unarmour(input: ReadInput, options?: ReadOptions): Message {
  const settings = settingsOf(options, MAX_CONTENT_BYTES);
  const lone = readLone(input, settings);
  if (lone) return lone;
  const results = readAllOrNone(input, settings);
  if (results.length === 1) return results[0]?.message as Message;
  const message = `there are ${results.length} messages where one was expected; unarmourAll reads them all`;
  throw wiping(
    results,
    toError({ code: "MULTIPLE_MESSAGES", reason: "multiple-messages", message, line: results[1]?.line }),
  );
}

/**
 * Every message in `input`, of which there is at least one. If any is damaged, it throws and none is returned.
 *
 * @example
 * const text = armour({ object: "ONE", content: {} }) + armour({ object: "TWO", content: {} });
 * unarmourAll(text).map(({ object }) => object); // ["ONE", "TWO"]
 */
export function unarmourAll(input: ReadInput, options?: ReadOptions): Message[] {
  return readAllOrNone(input, settingsOf(options, MAX_CONTENT_BYTES)).map(({ message }) => message as Message);
}

/**
 * Every message in `input`, good or bad, each read when it is asked for. A text with none gives one `NO_MESSAGE`
 * error. It throws only for an argument of the wrong type.
 *
 * @example
 * for (const { line, message, error } of unarmourEach("text with any number of messages")) {
 *   console.log(line, error ? error.code : message.object);
 * }
 */
export function unarmourEach(input: ReadInput, options?: ReadOptions): Iterable<ReadResult> {
  return readEach(new Gatherer(input, settingsOf(options, MAX_CONTENT_BYTES)));
}

function* readEach(gatherer: Gatherer): Generator<ReadResult, void, undefined> {
  try {
    for (let result = gatherer.next(); result; result = gatherer.next()) yield result;
  } finally {
    gatherer.release();
  }
}

function readAllOrNone(input: ReadInput, settings: Settings): ReadResult[] {
  const results: ReadResult[] = [];
  for (const result of readEach(new Gatherer(input, settings))) {
    if (result.error) throw wiping(results, result.error);
    results.push(result);
  }
  return results;
}

function wiping(results: ReadResult[], error: Error): Error {
  for (const { message } of results) wipe(message?.content);
  return error;
}

/** Runs the reader over a whole text, and holds each message's fields until its verdict. */
class Gatherer implements MessageSink {
  readonly #settings: Settings;
  readonly #reader: MessageReader;
  readonly #inputSize: number;
  readonly #ready: ReadResult[] = [];
  #collector: FieldCollector | undefined;
  #held = 0;

  constructor(input: ReadInput, settings: Settings) {
    const piece = asPiece(input);
    this.#settings = settings;
    this.#reader = new MessageReader(this, this.#settings);
    this.#reader.push(piece);
    this.#reader.end();
    this.#inputSize = piece.length;
  }

  /** Undefined at the end of the text. */
  next(): ReadResult | undefined {
    while (this.#ready.length === 0 && this.#reader.step());
    return this.#ready.shift();
  }

  /** Wipes all that has not been handed over. */
  release(): void {
    if (this.#collector) wipe(this.#collector.fields);
    for (const { message } of this.#ready) wipe(message?.content);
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

  end({ line, object, compress, headers }: PlacedHead, repairs: Repair[]): void {
    const { fields } = this.#collector as FieldCollector;
    // The limit is on the whole call, so what this message holds is not there for the next.
    this.#settings.maxContentBytes = Math.max(0, this.#settings.maxContentBytes - this.#held);
    this.#conclude({ line, message: withJson({ object, compress, headers, content: fields, repairs }) });
  }

  refuse(fault: Fault): void {
    wipe(this.#collector?.fields);
    this.#conclude({ line: fault.beginLine ?? fault.line ?? 1, error: toError(fault) });
  }

  #conclude(result: ReadResult): void {
    this.#ready.push(result);
    this.#collector = undefined;
  }
}
