import { armour, isArmourError, type MessageInput } from "@armour/codec";
import type { Draft, Entry, Faults } from "../data/draft.js";
import { explain } from "../data/hints.js";

/** The text of a draft, or all its faults. The codec judges each row alone, so that each fault has its place. */
export async function write({ object, compress, headers, fields }: Draft): Promise<{ text: string; faults: Faults }> {
  const faults: Faults = new Map();
  const judge = (id: string, part: Partial<MessageInput>): void => {
    try {
      armour({ content: [], ...part });
    } catch (error) {
      if (!isArmourError(error)) throw error;
      const { what, advice } = explain(error);
      faults.set(id, `${what} ${advice}`);
    }
  };
  judge("label-row", { object, compress });
  for (const header of headers) judge(header.id, { headers: withNamesake(header, headers) });
  for (const field of fields) judge(field.id, { content: withNamesake(field, fields) });
  // The format allows a field with no name, but here it is an oversight.
  for (const { id, name } of fields) if (name.trim() === "") faults.set(id, "Give this field a name.");
  if (faults.size > 0) return { text: "", faults };
  return { text: armour({ object, compress, headers: headers.map(pairOf), content: fields.map(pairOf) }), faults };
}

function pairOf<Value>({ name, value }: Entry<Value>): [string, Value] {
  return [name, value];
}

/** An entry without a file's bytes: twice if an earlier entry has its name too, and else once. */
function withNamesake(entry: Entry<unknown>, entries: Entry<unknown>[]): [string, string][] {
  const pair: [string, string] = [entry.name, typeof entry.value === "string" ? entry.value : ""];
  return entries.find(({ name }) => name === entry.name) === entry ? [pair] : [pair, pair];
}
