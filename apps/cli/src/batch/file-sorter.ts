// encode --json --each -d: each message goes back to the file that it came from, in whatever order they come.
import { basename } from "node:path";
import { Input } from "../input/input.js";
import { type JsonInput, readJsonMessages } from "../json/read.js";
import { whatIsAt } from "../output/directory.js";
import type { FileWriter } from "../output/file-writer.js";
import { messageName, nameFault, OutputNames } from "../output/names.js";
import { Spool } from "../output/spool.js";
import { BAD_USAGE, Failure, place } from "../system/failure.js";
import { within } from "../system/paths.js";
import { quote } from "../system/terminal.js";
import type { Batch } from "./batch.js";
import { SharedFile } from "./shared-file.js";

type Write = (input: Input, message: JsonInput, output: FileWriter) => Promise<void>;

/** A file in DIR, and what is known of it so far. */
interface Sorted {
  name: string;
  /**
   * "written" once this run has put its first messages there. "incomplete" while those are on their way, and for good if
   * one of its messages is lost. An incomplete file replaces nothing.
   */
  state: "unwritten" | "written" | "incomplete";
  /** Where in the spool each of its messages is that waits for the end. */
  waiting: [start: number, size: number][];
}

/**
 * A new file appears as soon as a message for another one comes. A file that exists is replaced only at the end, since
 * until then one more of its messages may come, which would be lost if the run stopped.
 */
export class FileSorter {
  readonly #batch: Batch;
  readonly #directory: string;
  readonly #force: boolean;
  readonly #write: Write;
  readonly #names = new OutputNames();
  /** By the "file" of their messages. */
  readonly #files = new Map<string, Sorted>();
  readonly #spool = new Spool();
  #current: [Sorted, SharedFile] | undefined;
  /** How many of the inputs have not been read to their end. */
  #unread = 0;

  constructor(batch: Batch, directory: string, force: boolean, write: Write) {
    this.#batch = batch;
    this.#directory = directory;
    this.#force = force;
    this.#write = write;
  }

  async run(paths: string[]): Promise<void> {
    this.#unread = paths.length;
    try {
      await this.#batch.toDirectory(
        this.#directory,
        (input) => this.#read(input),
        () => this.#replaceFiles(),
      );
    } finally {
      this.#spool.close();
    }
  }

  async #read(input: Input): Promise<void> {
    input.keep();
    let number = 0;
    let isWhole = true;
    try {
      for await (const message of readJsonMessages(input)) {
        await this.#add(input, message, ++number).catch((error) => this.#batch.fail(error));
        isWhole = !message.endsText;
      }
      if (isWhole) this.#unread--;
    } catch (error) {
      // What could not be read may have been for the current file too.
      (this.#current?.[1] ?? this.#batch).fail(error);
    }
    await this.#finishCurrent();
  }

  async #add(input: Input, message: JsonInput, number: number): Promise<void> {
    const known = message.file === undefined ? undefined : this.#files.get(message.file);
    if (this.#current?.[0] !== known) await this.#finishCurrent();
    const file = known ?? this.#fileFor(input, message, number);
    if (!this.#current && (known || this.#wouldReplace(file))) return this.#holdBack(file, input, message);
    file.state = "incomplete";
    this.#current ??= [file, new SharedFile(this.#batch, this.#directory, file.name)];
    const [, shared] = this.#current;
    await this.#write(input, message, shared.output).then(
      () => shared.succeed(),
      (error) => shared.fail(error),
    );
    if (message.file === undefined) await this.#finishCurrent();
  }

  #fileFor(input: Input, { file, line }: JsonInput, number: number): Sorted {
    const where = place(input.name, line);
    const name = file === undefined ? `${messageName(input.given, number)}.asc` : basename(file);
    const fault = file !== undefined && nameFault(name);
    if (fault) {
      const hint = 'give its "file" another name, or none';
      throw new Failure(BAD_USAGE, `${where}: the file name ${quote(name)} ${fault}, so it is not written`, hint);
    }
    const owner = this.#names.claim(name, file ?? where);
    if (owner !== undefined) {
      // The file that is there may be this message's own.
      const rival = this.#files.get(owner);
      if (rival?.state === "unwritten") rival.state = "incomplete";
      const hint = 'give each "file" a base name of its own';
      throw new Failure(BAD_USAGE, `${where}: the name ${quote(name)} is taken already, for ${owner}`, hint);
    }
    const sorted: Sorted = { name, state: "unwritten", waiting: [] };
    this.#files.set(file ?? `${where} ${number}`, sorted);
    return sorted;
  }

  #wouldReplace({ name }: Sorted): boolean {
    return this.#force && whatIsAt(within(this.#directory, name)) !== undefined;
  }

  async #finishCurrent(): Promise<void> {
    if (!this.#current) return;
    const [file, shared] = this.#current;
    this.#current = undefined;
    if (await shared.finish()) file.state = "written";
  }

  async #holdBack(file: Sorted, input: Input, message: JsonInput): Promise<void> {
    const start = this.#spool.size;
    try {
      await this.#write(input, message, this.#spool);
    } catch (error) {
      file.state = "incomplete";
      throw error;
    } finally {
      file.waiting.push([start, this.#spool.size - start]);
    }
  }

  async #replaceFiles(): Promise<void> {
    this.#spool.seal();
    for (const file of this.#files.values()) {
      if (file.waiting.length > 0) await this.#replace(file).catch((error) => this.#batch.fail(error));
    }
  }

  async #replace({ name, state, waiting }: Sorted): Promise<void> {
    const shared = new SharedFile(this.#batch, this.#directory, name, true);
    if (state === "incomplete" || (state === "unwritten" && this.#unread > 0)) shared.mayLackMessage();
    if (state === "written") {
      const first = new Input(within(this.#directory, name));
      for await (const piece of first.pieces()) await shared.output.write(Buffer.from(piece));
    }
    for (const [start, size] of waiting) {
      for (const piece of this.#spool.read(start, size)) await shared.output.write(piece);
      shared.succeed();
    }
    await shared.finish();
  }
}
