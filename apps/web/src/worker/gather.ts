import {
  type ArmourError,
  type ErrorCode,
  type ErrorReason,
  guessedParts,
  type ReadOptions,
  unarmourStream,
} from "@armour/codec";
import { describeKeyFile } from "../data/crypt-rsa.js";
import { isText } from "../data/encoding.js";
import type { Field, Finding, Head, Reading, Refused } from "../data/findings.js";
import { MAX_CONTENT_BYTES, MAX_ITEMS } from "../data/limits.js";
import { explain } from "./hints.js";

/** What the page asks to have read, or searched for wrecks. */
export interface Request {
  input: string | Uint8Array;
  mendTypo: boolean;
}

export const LIMITS: ReadOptions = { maxContentBytes: MAX_CONTENT_BYTES, maxFields: MAX_ITEMS };

/** Every message in `input`, good or bad. It is read as a stream, which gives the label of a bad message too. */
export async function gather(input: string | Uint8Array, options: ReadOptions): Promise<Reading> {
  const findings: Finding[] = [];
  let head: Head | undefined;
  let fields: Omit<Field, "isText">[] = [];
  let items = 0;
  let bytes = 0;
  for await (const event of unarmourStream(input, { ...options, keepGoing: true })) {
    if (items >= MAX_ITEMS || bytes >= MAX_CONTENT_BYTES) return { findings, cutShort: true };
    if (event.type === "unproven-begin") head = event;
    else if (event.type === "unproven-field") fields.push({ name: event.name, size: event.size, pieces: [] });
    else if (event.type === "unproven-data") fields.at(-1)?.pieces.push(event.bytes);
    else {
      if (event.type === "verified") {
        const judged = fields.map((field) => ({ ...field, isText: isText(field.pieces) }));
        findings.push({ ...event, fields: judged, guessed: guessedParts(event.repairs), copies: [] });
        for (const { name, size } of fields) bytes += name.length + size;
      } else findings.push(refusal(event.error, head, input));
      items += 1 + (head?.headers.size ?? 0) + fields.length;
      [head, fields] = [undefined, []];
    }
  }
  return { findings, cutShort: false };
}

function refusal(error: ArmourError<ErrorCode>, head: Head | undefined, input: Request["input"]): Refused {
  const { code, line, column, mayBeTypo = false } = error;
  const place = line === undefined ? undefined : { line, column };
  const reason = error.reason as ErrorReason;
  const keyFile = reason === "no-begin-line" ? describeKeyFile(input) : undefined;
  return { type: "refused", code, reason, ...(keyFile ?? explain(error)), place, mayBeTypo, head };
}
