// Files are read on the page's thread: when the page is opened from disk, WebKit lets no worker read a Blob.
import type { Draft, Entry, Faults } from "../data/draft.js";
import { MAX_WRITTEN_BYTES, sizeInWords } from "../data/limits.js";

const TOO_LARGE = `This takes the fields past ${sizeInWords(MAX_WRITTEN_BYTES)}. Use the command: armour encode FILE`;
const UNREADABLE = "This cannot be read. It is a folder, or it has changed since it was added.";

/** The fields with each file's bytes in its place. One that has a fault is left empty. */
export async function load(rows: Entry<string | File>[]): Promise<{ fields: Draft["fields"]; faults: Faults }> {
  const fields: Draft["fields"] = [];
  const faults: Faults = new Map();
  let room = MAX_WRITTEN_BYTES;
  for (const row of rows) {
    const { size } = new Blob([row.value]);
    const value = size > room ? undefined : await contentOf(row.value);
    if (value === undefined) faults.set(row.id, size > room ? TOO_LARGE : UNREADABLE);
    else room -= size;
    fields.push({ ...row, value: value ?? "" });
  }
  return { fields, faults };
}

async function contentOf(value: string | File): Promise<string | ArrayBuffer | undefined> {
  return typeof value === "string" ? value : value.arrayBuffer().catch(() => undefined);
}
