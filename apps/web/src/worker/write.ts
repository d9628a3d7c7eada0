import { armour, isArmourError, type MessageInput } from "@armour/codec";
import { MAX_WRITTEN_BYTES, sizeInWords } from "../limits.js";

/** A header or a field. `id` names its row on the page. */
export interface Entry<Value> {
  id: string;
  name: string;
  value: Value;
}

export interface Draft {
  object: string | undefined;
  compress: boolean;
  headers: Entry<string>[];
  fields: Entry<string | File>[];
}

/** Why nothing was written, by the id of the row at fault. */
export type Faults = Map<string, string>;

const TOO_LARGE = `this takes the fields past ${sizeInWords(MAX_WRITTEN_BYTES)}; use the command: armour encode FILE`;
const UNREADABLE = "this cannot be read; it is a folder, or it has changed since it was added";

/** The text of a draft, or all its faults. The codec judges each row alone, so that each fault has its place. */
export async function write({ object, compress, headers, fields }: Draft): Promise<string | Faults> {
  const faults: Faults = new Map();
  const judge = (id: string, part: Partial<MessageInput>): void => {
    try {
      armour({ content: [], ...part });
    } catch (error) {
      if (!isArmourError(error)) throw error;
      faults.set(id, error.message.replace("object name", "label"));
    }
  };
  judge("label-row", { object, compress });
  for (const header of headers) judge(header.id, { headers: withNamesake(header, headers) });
  for (const field of fields) judge(field.id, { content: withNamesake(field, fields) });

  const content: [string, ArrayBuffer][] = [];
  let room = MAX_WRITTEN_BYTES;
  for (const { id, name, value } of fields) {
    const blob = new Blob([value]);
    const bytes = blob.size > room ? undefined : await blob.arrayBuffer().catch(() => undefined);
    if (bytes) content.push([name, bytes]);
    else faults.set(id, blob.size > room ? TOO_LARGE : UNREADABLE);
    room -= bytes?.byteLength ?? 0;
  }
  if (faults.size > 0) return faults;
  return armour({ object, compress, headers: headers.map(({ name, value }) => [name, value] as const), content });
}

/** An entry without a file's bytes: twice if an earlier entry has its name too, and else once. */
function withNamesake(entry: Entry<string | File>, entries: Entry<unknown>[]): [string, string][] {
  const pair: [string, string] = [entry.name, typeof entry.value === "string" ? entry.value : ""];
  return entries.find(({ name }) => name === entry.name) === entry ? [pair] : [pair, pair];
}
