import { ArmourError, isArmourError } from "@armour/errorhandler";
import { type FieldRecord, type Fields, toRecords } from "@armour/serializer";
import { invalid } from "../errors.js";
import type { MessageInput } from "../message.js";
import { headerLines, labelOf, opening } from "./envelope.js";

/** A message that has passed every check that can be made before its first byte is written. */
export interface Plan<Later> {
  label: string;
  /** As text. A header's value may need UTF-8, and all else in a message is ASCII. */
  opening: string;
  records: FieldRecord<Later>[];
  /** Of the content, before any compression. */
  size: number;
  /** Undefined for no compression. */
  level: number | undefined;
}

export function plan<Later = never>(
  message: MessageInput<unknown, unknown, unknown>,
  sizeOf?: (value: unknown, name: string) => number | undefined,
): Plan<Later> {
  if (typeof message !== "object" || message === null) throw invalid("the message must be an object with content");
  try {
    const { object = "DATA", headers, content, compress = false, level = 6 } = message;
    if (typeof compress !== "boolean") throw invalid("compress must be true or false");
    if (!Number.isInteger(level) || level < 0 || level > 9) throw invalid("level must be a whole number from 0 to 9");
    const label = labelOf(object, compress);
    const head = opening(label, headerLines(headers));
    const records = toRecords<Later>(content as Fields, sizeOf);
    let size = 0;
    for (const record of records) size += record.length;
    return { label, opening: head, records, size, level: compress ? level : undefined };
  } catch (cause) {
    throw isArmourError(cause)
      ? cause
      : new ArmourError("INVALID_INPUT", "the message cannot be read", { reason: "bad-argument", cause });
  }
}
