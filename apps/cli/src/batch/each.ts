// A batch of armoured text, in which each message is let out once it is proven.
import { basename } from "node:path";
import type { Input } from "../input/input.js";
import { destinationOf, type OutputFlags } from "../output/destination.js";
import type { FileWriter } from "../output/file-writer.js";
import { checkNamesOf, messageName } from "../output/names.js";
import type { Release } from "../output/output.js";
import { Spool } from "../output/spool.js";
import { MessageList } from "../read/message-list.js";
import { type Event, type Outcomes, type Receiver, type Refused, receive } from "../read/receiver.js";
import type { MessageFlags, ReadFlags } from "../usage/flags.js";
import { Batch } from "./batch.js";
import { SharedFile } from "./shared-file.js";

/** What a command does with a message. */
export interface Job<Of extends Event> {
  read(input: Input): AsyncIterable<Of | Refused>;
  toOutput(input: Input, output: FileWriter): Receiver<Of>;
  /** `name` is the message's own, such as `inbox-2`. */
  toDirectory(input: Input, directory: string, name: string): Receiver<Of>;
}

interface Flags extends MessageFlags, OutputFlags, ReadFlags {
  directory?: string;
  keepNames?: boolean;
}

export class EachRun<Of extends Event> {
  readonly #batch: Batch;
  readonly #files: string[];
  readonly #flags: Flags;
  readonly #job: Job<Of>;

  constructor(files: string[], flags: Flags, job: Job<Of>) {
    this.#batch = new Batch(files);
    this.#files = files;
    this.#flags = flags;
    this.#job = job;
  }

  run(): Promise<void> {
    const { directory, keepNames } = this.#flags;
    if (directory === undefined) {
      return this.#batch.toOutput(destinationOf(this.#flags), (input, release) =>
        this.#read(input, () => this.#inPart(input, release)),
      );
    }
    checkNamesOf(this.#files, (file) => (keepNames ? basename(file) : messageName(file, 1)));
    return this.#batch.toDirectory(directory, (input) =>
      keepNames ? this.#toOwnName(input, directory) : this.#toNumberedNames(input, directory),
    );
  }

  #toNumberedNames(input: Input, directory: string): Promise<void> {
    return this.#read(input, (number) => this.#job.toDirectory(input, directory, messageName(input.given, number)));
  }

  async #toOwnName(input: Input, directory: string): Promise<void> {
    const file = new SharedFile(this.#batch, directory, basename(input.given), this.#flags.force);
    await this.#read(input, () => this.#job.toOutput(input, file.output), file).catch((error) => file.fail(error));
    if (!file.hasFailed) this.#batch.mayReplace(input);
    await file.finish();
  }

  /** The job writes to a part of its own, so that a message which fails half way leaves nothing in the output. */
  #inPart(input: Input, release: Release): Receiver<Of> {
    const part = new Spool();
    const receiver = this.#job.toOutput(input, part);
    return {
      take: (event) => receiver.take?.(event),
      async finish(message) {
        await receiver.finish(message);
        await release(part);
      },
      close() {
        receiver.close?.();
        part.close();
      },
    };
  }

  async #read(input: Input, open: (number: number) => Receiver<Of>, outcomes: Outcomes = this.#batch): Promise<void> {
    const messages = new MessageList(input, this.#flags.message, this.#flags);
    const openAsked = (): Receiver<Of> | undefined => (messages.latestIsAsked ? open(messages.count) : undefined);
    await receive(this.#job.read(input), messages, openAsked, outcomes);
  }
}
