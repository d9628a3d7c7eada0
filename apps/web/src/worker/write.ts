import { armour, isArmourError, type MessageInput } from "@armour/codec";
import type { Draft, Entry, Faults, Written } from "../data/draft.js";
import { doubtsOf } from "./doubts.js";
import { gather } from "./gather.js";
import { explain } from "./hints.js";

const HEAD_TOO_LONG =
  "The label and headers are over 1 MiB. This page and the armour command will refuse the message, and so will the " +
  "library unless maxHeaderBytes is raised. Put long text in a field.";

/** The text of a draft, unless it has errors, and all its faults. */
export async function write(draft: Draft): Promise<Written> {
  const errors = errorsOf(draft);
  const faults = new Map([...doubtsOf(draft), ...errors]);
  if (errors.size > 0) return { text: "", faults };
  const head = { object: draft.object, compress: draft.compress, headers: draft.headers.map(pairOf) };
  const text = armour({ ...head, content: draft.fields.map(pairOf) });
  return { text, faults, warning: (await isTooLong(head)) ? HEAD_TOO_LONG : undefined };
}

/** The codec judges each row alone, so that each fault has its place. */
function errorsOf({ object, compress, headers, fields }: Draft): Faults {
  const faults: Faults = new Map();
  const judge = (id: string, row: Partial<MessageInput>): void => {
    try {
      armour({ content: [], ...row });
    } catch (error) {
      if (!isArmourError(error)) throw error;
      const { what, advice } = explain(error);
      const part = error.reason === "bad-header-value" ? "value" : "name";
      faults.set(id, { level: "error", part, words: `${what} ${advice}` });
    }
  };
  judge("label-row", { object, compress });
  for (const header of headers) judge(header.id, { headers: withNamesake(header, headers) });
  for (const field of fields) judge(field.id, { content: withNamesake(field, fields) });
  // The format allows a field with no name, but here it is an oversight.
  for (const { id, name } of fields) {
    if (name.trim() === "") faults.set(id, { level: "error", part: "name", words: "Give this field a name." });
  }
  return faults;
}

/** The reader is asked, since it alone knows what it counts. */
async function isTooLong(head: Partial<MessageInput>): Promise<boolean> {
  const { findings } = await gather(armour({ ...head, content: [] }), {});
  return findings.some((finding) => finding.type === "refused" && finding.reason === "head-too-long");
}

function pairOf<Value>({ name, value }: Entry<Value>): [string, Value] {
  return [name, value];
}

/** An entry without a file's bytes: twice if an earlier entry has its name too, and else once. */
function withNamesake(entry: Entry<unknown>, entries: Entry<unknown>[]): [string, string][] {
  const pair: [string, string] = [entry.name, typeof entry.value === "string" ? entry.value : ""];
  return entries.find(({ name }) => name === entry.name) === entry ? [pair] : [pair, pair];
}
