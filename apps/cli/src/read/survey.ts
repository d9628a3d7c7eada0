import { type ArmourError, guessedParts, type Repair } from "@armour/codec";
import type { Input } from "../input/input.js";
import { refusalSentence } from "../report/refusal.js";
import { BAD_MESSAGE, raiseStatus } from "../system/failure.js";
import type { ReadFlags } from "../usage/flags.js";
import { readEvents } from "./events.js";

const PREVIEW_BYTES = 48;

export interface FieldSummary {
  name: string;
  size: number;
  preview: Buffer;
}

/** All that could be read of one message. With an `error`, none of it is proven. */
export interface Summary {
  line?: number;
  object?: string;
  compress?: boolean;
  headers: Map<string, string>;
  /** The first of them, up to the number asked for. */
  fields: FieldSummary[];
  fieldCount: number;
  size: number;
  repairs: Repair[];
  checksum?: string;
  error?: ArmourError;
}

/** A summary of each message in `input`, bad ones included, for which the exit status is raised. */
export async function* survey(input: Input, flags: ReadFlags, maxListed: number): AsyncGenerator<Summary> {
  const blank = (): Summary => ({ headers: new Map(), fields: [], fieldCount: 0, size: 0, repairs: [] });
  let summary = blank();
  let field: FieldSummary | undefined;
  for await (const event of readEvents(input, flags)) {
    if (event.type === "unproven-data") {
      if (!field || field.preview.length === PREVIEW_BYTES) continue;
      field.preview = Buffer.concat([field.preview, event.bytes.subarray(0, PREVIEW_BYTES - field.preview.length)]);
    } else if (event.type === "unproven-field") {
      summary.size += event.size;
      field =
        ++summary.fieldCount > maxListed ? undefined : { name: event.name, size: event.size, preview: Buffer.of() };
      if (field) summary.fields.push(field);
    } else if (event.type === "unproven-begin") Object.assign(summary, event);
    else {
      if (event.type === "refused") raiseStatus(BAD_MESSAGE);
      yield { ...summary, ...event };
      summary = blank();
    }
  }
}

/** What `inspect --json` and `verify --json` both say of a message. */
export function verdictOf(input: Input, { line, object, repairs, error }: Summary): Record<string, unknown> {
  const fault = error && {
    code: error.code,
    reason: error.reason,
    line: error.line,
    column: error.column,
    message: refusalSentence(input, error),
  };
  const parts = guessedParts(repairs);
  const guessed = parts.length > 0 ? parts : undefined;
  return { file: input.name, line: line ?? error?.line, ok: !error, object, repairs, guessed, error: fault };
}
