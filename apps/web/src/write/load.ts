// Files are read on the page's thread: when the page is opened from disk, WebKit lets no worker read a Blob.
import type { Draft, Entry, Fault, Faults } from "../data/draft.js";
import { MAX_WRITTEN_BYTES, sizeInWords } from "../data/limits.js";
import { make } from "../ui/dom.js";

const TOO_LARGE = `This takes the fields past ${sizeInWords(MAX_WRITTEN_BYTES)}. Use the command: armour encode FILE`;
const UNREADABLE = "This cannot be read. If it is a folder, add the files in it.";
const CHANGED = "This file was changed or moved while it waited for room. Remove it, and add it again.";

/** A file that was added. It is read once, as soon as there is room for it, and what becomes of it later is ignored. */
export class AddedFile {
  /** Stands in the row, in place of a value. */
  readonly tile = make("input", { readOnly: true, autocomplete: "off" });
  size = 0;
  /** Whether there was once no room for it. A browser reads no file that has changed since it was chosen. */
  hasWaited = false;
  readonly #file: File;
  #bytes: Promise<ArrayBuffer | undefined> | undefined;

  constructor(file: File) {
    this.#file = file;
    this.#setSize(file.size);
  }

  /** Undefined if it cannot be read. */
  bytes(): Promise<ArrayBuffer | undefined> {
    this.#bytes ??= this.#read();
    return this.#bytes;
  }

  async #read(): Promise<ArrayBuffer | undefined> {
    const bytes = await this.#file.arrayBuffer().catch(() => undefined);
    if (bytes) this.#setSize(bytes.byteLength);
    else this.tile.defaultValue = "Not read";
    return bytes;
  }

  #setSize(size: number): void {
    this.size = size;
    this.tile.defaultValue = `File, ${sizeInWords(size)}`;
  }
}

/** The fields with each file's bytes in its place. One that has a fault is left empty. */
export async function load(rows: Entry<string | AddedFile>[]): Promise<{ fields: Draft["fields"]; faults: Faults }> {
  const fields: Draft["fields"] = [];
  const faults: Faults = new Map();
  let room = MAX_WRITTEN_BYTES;
  for (const { id, name, value } of rows) {
    const { size } = typeof value === "string" ? new Blob([value]) : value;
    const fits = size <= room;
    if (!fits && value instanceof AddedFile) value.hasWaited = true;
    const content = fits ? await contentOf(value) : undefined;
    if (content === undefined) faults.set(id, faultOf(value, fits));
    else room -= size;
    fields.push({ id, name, value: content ?? "" });
  }
  return { fields, faults };
}

function faultOf(value: string | AddedFile, fits: boolean): Fault {
  const unread = value instanceof AddedFile && value.hasWaited ? CHANGED : UNREADABLE;
  return { level: "error", part: "value", words: fits ? unread : TOO_LARGE };
}

async function contentOf(value: string | AddedFile): Promise<string | ArrayBuffer | undefined> {
  return typeof value === "string" ? value : value.bytes();
}
