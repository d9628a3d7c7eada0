// What decode does with the fields of one message: it picks those that --field names, and gives them to a target.

import type { Input } from "../input/input.js";
import { JsonMessage } from "../json/write.js";
import type { FileSet } from "../output/directory.js";
import type { FileWriter } from "../output/file-writer.js";
import { FieldNames } from "../output/names.js";
import { Listing } from "../report/listing.js";
import { warnOfGuesses, warnOfTypo } from "../report/repairs.js";
import { BAD_MESSAGE, BAD_USAGE, Failure, place } from "../system/failure.js";
import { formatSize, quote } from "../system/terminal.js";
import type { Receiver, Unproven, Verified } from "./receiver.js";

/** Where the picked fields go. */
export interface Target {
  field(name: string, size: number): void;
  data(bytes: Uint8Array): Promise<void> | undefined;
  /** `where` is the message's place, for errors. */
  finish(message: Verified, where: string): Promise<void> | void;
  close?(): void;
}

export class FieldPicker implements Receiver {
  readonly #input: Input;
  readonly #target: Target;
  readonly #wanted: Set<string> | undefined;
  readonly #missing: Set<string>;
  readonly #all = new Listing();
  #inWanted = false;

  /** With no `wanted`, it picks them all. */
  constructor(input: Input, wanted: Set<string> | undefined, target: Target) {
    this.#input = input;
    this.#target = target;
    this.#wanted = wanted;
    this.#missing = new Set(wanted);
  }

  take(event: Unproven): Promise<void> | undefined {
    if (event.type === "unproven-data" && this.#inWanted) return this.#target.data(event.bytes);
    if (event.type !== "unproven-field") return undefined;
    if (this.#wanted) this.#all.add(quote(event.name));
    this.#missing.delete(event.name);
    this.#inWanted = this.#wanted?.has(event.name) ?? true;
    if (this.#inWanted) this.#target.field(event.name, event.size);
    return undefined;
  }

  async finish(message: Verified): Promise<void> {
    const where = place(this.#input.name, message.line);
    if (this.#missing.size > 0) {
      const hint = this.#all.count > 0 ? `the message has:${this.#all}` : "the message has no fields";
      throw new Failure(BAD_MESSAGE, `${where}: there is no field ${[...this.#missing].map(quote).join(" or ")}`, hint);
    }
    warnOfGuesses(this.#input.name, message.repairs);
    warnOfTypo(this.#input.name, message.repairs);
    await this.#target.finish(message, where);
  }

  close(): void {
    this.#target.close?.();
  }
}

/** The bytes of the only field. */
export function asBytes(output: FileWriter): Target {
  const fields = new Listing();
  return {
    field: (name, size) => fields.add(`${quote(name)}  ${formatSize(size)}`),
    data: (bytes) => (fields.count === 1 ? output.write(bytes) : undefined),
    finish(_, where) {
      if (fields.count <= 1) return;
      const hint = `choose one with --field NAME, or take all with -d DIR or --json:${fields}`;
      throw new Failure(BAD_USAGE, `${where}: the message has ${fields.count} fields`, hint);
    },
  };
}

/** A line of JSON. Given a `file`, the line says where the message came from. */
export function asJson(output: FileWriter, allBase64 = false, file?: string): Target {
  const json = new JsonMessage(allBase64);
  return {
    field: (name, size) => json.field(name, size),
    data: (bytes) => json.data(bytes),
    finish: (message) => json.writeTo(output, message, file),
    close: () => json.close(),
  };
}

/** A file for each field. */
export function asFiles(files: FileSet): Target {
  const names = new FieldNames();
  let file: FileWriter | undefined;
  let unsafe: string | undefined;
  return {
    field(name) {
      const fault = unsafe === undefined && names.add(name);
      if (fault) unsafe = `the field name ${quote(name)} ${fault}`;
      file = unsafe ? undefined : files.add(name);
    },
    data: (bytes) => file?.write(bytes),
    finish(_, where) {
      if (!unsafe) return files.commit();
      const hint = "no field of it was written; take this one out with --field NAME -o FILE, or use --json";
      throw new Failure(BAD_MESSAGE, `${where}: ${unsafe}, so it is unsafe as a file name`, hint);
    },
    close: () => files.close(),
  };
}
