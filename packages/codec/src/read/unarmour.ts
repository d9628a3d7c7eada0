import { wipe } from "@armour/errorhandler";
import { FieldCollector } from "@armour/serializer";
import { type Fault, toError } from "../errors.js";
import type { Message, ReadOptions, Repair } from "../message.js";
import type { Head } from "./head.js";
import { MessageReader, type MessageSink } from "./messages.js";
import { type Settings, settingsOf } from "./options.js";

const MAX_CONTENT_BYTES = 256 * 2 ** 20;

/** The one message in `input`. Throws `ArmourError` and nothing else. */
export function unarmour(input: string | Uint8Array, options?: ReadOptions): Message {
  const { messages, secondLine: line } = read(input, options);
  if (messages.length === 1) return messages[0] as Message;
  for (const { content } of messages) wipe(content);
  const message = `there are ${messages.length} messages where one was expected; unarmourAll reads them all`;
  throw toError({ code: "MULTIPLE_MESSAGES", message, line });
}

/** Every message in `input`, of which there is at least one. If any is damaged, none is returned. */
export function unarmourAll(input: string | Uint8Array, options?: ReadOptions): Message[] {
  return read(input, options).messages;
}

function read(input: string | Uint8Array, options: ReadOptions | undefined): Gatherer {
  const settings = settingsOf(options, MAX_CONTENT_BYTES);
  const gatherer = new Gatherer(settings, input?.length);
  const reader = new MessageReader(gatherer, settings);
  try {
    reader.push(input);
    reader.end();
    while (reader.step());
    return gatherer;
  } catch (error) {
    gatherer.wipe();
    throw error;
  } finally {
    reader.release();
  }
}

class Gatherer implements MessageSink {
  readonly messages: Message[] = [];
  secondLine: number | undefined;
  readonly #settings: Settings;
  readonly #inputSize: number;
  #collector: FieldCollector | undefined;
  #held = 0;

  constructor(settings: Settings, inputSize: number) {
    this.#settings = settings;
    this.#inputSize = inputSize;
  }

  begin({ line }: Head): void {
    if (this.messages.length === 1) this.secondLine = line;
    this.#collector = new FieldCollector(this.#inputSize);
  }

  field(name: string, size: number): void {
    this.#held += name.length + size;
    this.#collector?.field(name, size);
  }

  data(bytes: Uint8Array): void {
    this.#collector?.data(bytes);
  }

  end({ object, compress, headers }: Head, repairs: Repair[]): void {
    const { fields } = this.#collector as FieldCollector;
    this.messages.push({ object, compress, headers, content: fields, repairs });
    // The limit is on the whole call, so what this message holds is not there for the next.
    this.#settings.maxContentBytes = Math.max(0, this.#settings.maxContentBytes - this.#held);
    this.#held = 0;
  }

  refuse(fault: Fault): never {
    throw toError(fault);
  }

  wipe(): void {
    wipe(this.#collector?.fields);
    for (const { content } of this.messages) wipe(content);
  }
}
