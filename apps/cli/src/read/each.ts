// --each: any number of FILEs, where each message is let out once it is proven, and a bad one fails alone.
import { type Destination, destinationOf, type OutputFlags } from "../io/destination.js";
import { FileSet } from "../io/directory.js";
import type { FileWriter } from "../io/file-writer.js";
import { forEachInput, type Input } from "../io/input.js";
import { checkMessageNames, messageName } from "../io/names.js";
import { type Release, withParts } from "../io/output.js";
import { Spool } from "../io/spool.js";
import { BAD_MESSAGE, BAD_USAGE, Failure, reportAndGoOn } from "../system/failure.js";
import { say } from "../system/terminal.js";
import type { MessageFlags } from "../usage/flags.js";
import { MessageList } from "./message-list.js";
import { type Event, type Outcomes, type Receiver, type Refused, receive } from "./receiver.js";

/** What a command does with a message. */
export interface Job<Of extends Event> {
  read(input: Input): AsyncIterable<Of | Refused>;
  toOutput(input: Input, output: FileWriter): Receiver<Of>;
  /** `name` is the message's own, such as `inbox-2`. */
  toDirectory(input: Input, directory: string, name: string): Receiver<Of>;
}

interface Flags extends MessageFlags, OutputFlags {
  directory?: string;
}

class Tally implements Outcomes {
  written = 0;
  failed = 0;

  succeed(): void {
    this.written++;
  }

  fail(error: unknown): void {
    reportAndGoOn(error);
    this.failed++;
  }
}

export class EachRun<Of extends Event> {
  readonly #tally = new Tally();
  readonly #files: string[];
  readonly #flags: Flags;
  readonly #job: Job<Of>;

  constructor(files: string[], flags: Flags, job: Job<Of>) {
    this.#files = files;
    this.#flags = flags;
    this.#job = job;
  }

  async run(): Promise<void> {
    const { directory } = this.#flags;
    await (directory === undefined ? this.#toOutput(destinationOf(this.#flags)) : this.#toDirectory(directory));
    const { written, failed } = this.#tally;
    if (failed > 0) say(`${written} ${written === 1 ? "message" : "messages"} written, ${failed} failed`);
  }

  #toDirectory(directory: string): Promise<void> {
    checkMessageNames(this.#files);
    // A DIR that can take no file is one fault, and not one for each message.
    new FileSet(directory).close();
    return this.#forEachInput((input) =>
      this.#read(input, (number) => this.#job.toDirectory(input, directory, messageName(input.given, number))),
    );
  }

  #toOutput(destination: Destination): Promise<void> {
    return withParts(destination, async (release) => {
      let replacesInput = false;
      await this.#forEachInput((input) => {
        if (destination.type === "file") replacesInput ||= input.is(destination.target);
        else if (destination.file !== undefined && input.is(destination.file)) throw inputIsOutput(input);
        return this.#read(input, () => this.#inPart(input, release));
      });
      const { written, failed } = this.#tally;
      if (destination.type !== "file" || failed === 0 || (written > 0 && !replacesInput)) return;
      const hint = replacesInput ? "what failed would be lost with it; give -o another name" : "no message was good";
      throw new Failure(BAD_MESSAGE, `${destination.path}: not written, since ${failed} failed`, hint);
    });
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

  #forEachInput(read: (input: Input) => Promise<void>): Promise<void> {
    return forEachInput(this.#files, read, { live: true, onFailure: (error) => this.#tally.fail(error) });
  }

  async #read(input: Input, open: (number: number) => Receiver<Of>): Promise<void> {
    const messages = new MessageList(input, this.#flags.message);
    const openAsked = (): Receiver<Of> | undefined => (messages.latestIsAsked ? open(messages.count) : undefined);
    await receive(this.#job.read(input), messages, openAsked, this.#tally);
  }
}

/** It would never end: each message that is written would be read again. */
function inputIsOutput({ name }: Input): Failure {
  return new Failure(BAD_USAGE, `${name}: is also the output, so it is not read`, "send the output to another file");
}
