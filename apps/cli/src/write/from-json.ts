// encode --json: the way back from the lines of decode --json, to one output or to the files that they came from.
import { basename } from "node:path";
import { Batch } from "../batch/batch.js";
import { SharedFile } from "../batch/shared-file.js";
import type { Field, GivenFields } from "../input/given-fields.js";
import type { Input } from "../input/input.js";
import { type JsonInput, readJsonMessages } from "../json/read.js";
import type { Destination } from "../output/destination.js";
import type { FileWriter } from "../output/file-writer.js";
import { messageName, nameFault, OutputNames } from "../output/names.js";
import { Spool } from "../output/spool.js";
import { BAD_USAGE, Failure, place } from "../system/failure.js";
import { quote } from "../system/terminal.js";
import { type EnvelopeFlags, envelopeOf, writeMessage } from "./message.js";

export class JsonEncoder {
  readonly #flags: EnvelopeFlags;
  readonly #fields: GivenFields;
  readonly #names = new OutputNames();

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
    return batch.toOutput(destination, async (input, release) => {
      for await (const message of readJsonMessages(input)) {
        const part = new Spool();
        try {
          await this.#write(input, message, part);
          await release(part);
          batch.succeed();
        } catch (error) {
          batch.fail(error);
        } finally {
          part.close();
        }
      }
    });
  }

  eachToDirectory(paths: string[], directory: string, force?: boolean): Promise<void> {
    const batch = new Batch(paths);
    return batch.toDirectory(directory, (input) =>
      this.#toFiles(input, batch, (name) => new SharedFile(batch, directory, name, force)),
    );
  }

  /** Messages in a row that came from one file go into one. */
  async #toFiles(input: Input, batch: Batch, open: (name: string) => SharedFile): Promise<void> {
    let file: SharedFile | undefined;
    let source: string | undefined;
    let number = 0;
    const finish = (): Promise<void> | undefined => {
      const finished = file?.finish();
      file = undefined;
      return finished;
    };
    try {
      for await (const message of readJsonMessages(input)) {
        number++;
        if (message.file !== source) await finish();
        source = message.file;
        try {
          file ??= open(this.#nameFor(input, message, number));
          await this.#write(input, message, file.output);
          file.succeed();
        } catch (error) {
          (file ?? batch).fail(error);
        }
        if (source === undefined) await finish();
      }
    } catch (error) {
      // What could not be read may have been for this file too.
      (file ?? batch).fail(error);
    }
    await finish();
  }

  #nameFor(input: Input, { file, line }: JsonInput, number: number): string {
    const where = place(input.name, line);
    const name = file === undefined ? `${messageName(input.given, number)}.asc` : basename(file);
    const fault = file !== undefined && nameFault(name);
    if (fault) {
      const hint = 'give its "file" another name, or none';
      throw new Failure(BAD_USAGE, `${where}: the file name ${quote(name)} ${fault}, so it is not written`, hint);
    }
    const other = this.#names.claim(name, file ?? where);
    if (other === undefined) return name;
    const hint = 'give each "file" a base name of its own, and keep the messages of one file in a row';
    throw new Failure(BAD_USAGE, `${where}: the name ${quote(name)} is taken already, for ${other}`, hint);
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
