// Writes one message for encode, and warns of what will give trouble later.
import { armourStream, isArmourError, type MessageInput, type StreamValue } from "@armour/codec";
import type { Field } from "../input/given-fields.js";
import type { FileWriter } from "../output/file-writer.js";
import { FieldNames } from "../output/names.js";
import { interruptionSignal } from "../output/temporary.js";
import { sentenceOf, writingHint } from "../report/hints.js";
import { BAD_USAGE, Failure } from "../system/failure.js";
import { quote, say } from "../system/terminal.js";

export interface EnvelopeFlags {
  object?: string;
  header?: [string, string][];
  compress?: boolean;
  level?: number;
}

export interface Envelope extends Pick<MessageInput, "object" | "compress" | "level"> {
  headers: [string, string][];
}

interface NewMessage extends Envelope {
  content: Field[];
}

const NOT_ASCII = /[^\0-\x7f]/;

/** A header that every message of a batch has is worth one warning. */
const warned = new Set<string>();

/** Flags win over what the JSON says. */
export function envelopeOf(flags: EnvelopeFlags, json: Envelope = { headers: [] }): Envelope {
  const { object = json.object, header = [], level } = flags;
  const given = new Set(header.map(([name]) => name));
  const headers = [...json.headers.filter(([name]) => !given.has(name)), ...header];
  return { object, headers, compress: flags.compress || level !== undefined || json.compress, level };
}

/** `where` starts each error and warning, as in "in.json:3: ". */
export async function writeMessage(message: NewMessage, output: FileWriter, where = ""): Promise<void> {
  for await (const piece of textOf(message, where)) await output.write(piece);
  for (const trouble of troublesOf(message)) {
    if (!warned.has(trouble)) say(where + trouble);
    warned.add(trouble);
  }
}

/** Throws what `writeMessage` would throw before its first byte. */
export async function checkMessage(message: NewMessage): Promise<void> {
  for await (const _ of textOf(message, "")) return;
}

async function* textOf(message: MessageInput<StreamValue>, where: string): AsyncGenerator<Uint8Array> {
  try {
    yield* armourStream(message, { signal: interruptionSignal() });
  } catch (error) {
    throw isArmourError(error) ? new Failure(BAD_USAGE, where + sentenceOf(error), writingHint(error)) : error;
  }
}

function* troublesOf({ headers, content }: NewMessage): Generator<string> {
  for (const [name, value] of headers) {
    if (NOT_ASCII.test(value)) yield `the header ${quote(name)} is not ASCII, and may not survive a 7-bit channel`;
  }
  const names = new FieldNames();
  for (const [name] of content) {
    const fault = names.add(name);
    // As with decode, one is enough to tell.
    if (fault) return yield `the field name ${quote(name)} ${fault}, so decode -d will refuse this message`;
  }
}
