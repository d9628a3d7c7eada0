// encode --json: the way back from the lines of decode --json, to one output or to the files that they came from.

import { Batch } from "../batch/batch.js";
import { FileSorter } from "../batch/file-sorter.js";
import { writeThrough } from "../batch/outlet.js";
import type { Field, GivenFields } from "../input/given-fields.js";
import type { Input } from "../input/input.js";
import { type JsonInput, readJsonMessages } from "../json/read.js";
import type { Destination } from "../output/destination.js";
import type { FileWriter } from "../output/file-writer.js";
import { place } from "../system/failure.js";
import { type EnvelopeFlags, envelopeOf, writeMessage } from "./message.js";

export class JsonEncoder {
  readonly #flags: EnvelopeFlags;
  readonly #fields: GivenFields;

  /** Both edit every message. */
  constructor(flags: EnvelopeFlags, fields: GivenFields) {
    this.#flags = flags;
    this.#fields = fields;
  }

  /** Stops at the first fault. */
  async all(inputs: Input[], output: FileWriter): Promise<void> {
    for (const input of inputs) {
      for await (const message of readJsonMessages(input)) await this.#write(input, message, output);
    }
  }

  eachToOutput(paths: string[], destination: Destination): Promise<void> {
    const batch = new Batch(paths);
    return batch.toOutput(destination, async (input, newPart) => {
      for await (const message of readJsonMessages(input)) {
        await writeThrough(newPart(), (output) => this.#write(input, message, output)).then(
          () => batch.succeed(),
          (error) => batch.fail(error),
        );
      }
    });
  }

  eachToDirectory(paths: string[], directory: string, force = false): Promise<void> {
    return new FileSorter(new Batch(paths), directory, force, (...args) => this.#write(...args)).run(paths);
  }

  async #write(input: Input, message: JsonInput, output: FileWriter): Promise<void> {
    if (message.fault) throw message.fault;
    const content = overlaid(message.content, this.#fields.values());
    const where = `${place(input.name, message.line)}: ${message.file === undefined ? "" : `${message.file}: `}`;
    await writeMessage({ ...envelopeOf(this.#flags, message), content }, output, where);
  }
}

/** Each of `given` takes the place of the field that has its name, or else is added at the end. */
function overlaid(content: Field[], given: Field[]): Field[] {
  const values = new Map(given);
  const replaced = content.map(([name, value]): Field => [name, values.get(name) ?? value]);
  for (const [name] of content) values.delete(name);
  return [...replaced, ...values];
}
