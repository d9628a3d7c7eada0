// One field of a message that has been read.
import type { Bytes } from "@armour/serializer";
import { isBytes } from "./bytes.js";
import { invalid, quote, toError } from "./errors.js";
import { utf8Text } from "./utf8.js";

/** A message's `content`, or the `Content` that the class `Armour` gives. */
type Content = ReadonlyMap<string, Uint8Array> | Readonly<Record<string, Uint8Array>>;

/**
 * The bytes of a field that must be there. Throws `INCONSISTENT_CONTENT`, with the reason `no-such-field`.
 *
 * @example
 * const { content } = unarmour(armour({ content: { key: Uint8Array.of(1, 2, 3) } }));
 * fieldBytes(content, "key").length; // 3
 */
export function fieldBytes(content: Content, name: string): Bytes {
  if (typeof name !== "string") throw invalid("a field's name must be a string");
  const value = lookUp(content, name);
  if (isBytes(value)) return value as Bytes;
  if (value !== undefined) throw invalid(`field ${quote(name)} is not bytes: give the content of a message`);
  throw toError({ code: "INCONSISTENT_CONTENT", reason: "no-such-field", message: `there is no field ${quote(name)}` });
}

/**
 * A field as the string that was written. Throws as `fieldBytes` does, or with the reason `field-not-text` if the
 * field is not UTF-8.
 *
 * @example
 * const { content } = unarmour(armour({ content: { name: "Zoë", count: 7 } }));
 * fieldText(content, "name"); // "Zoë"
 * Number(fieldText(content, "count")); // 7
 */
export function fieldText(content: Content, name: string): string {
  const text = utf8Text(fieldBytes(content, name));
  if (text !== undefined) return text;
  const message = `field ${quote(name)} is not UTF-8 text`;
  throw toError({ code: "INCONSISTENT_CONTENT", reason: "field-not-text", message });
}

function lookUp(content: Content, name: string): unknown {
  if (typeof content !== "object" || content === null) throw invalid("the content must be that of a message");
  // A record may have a field called "get", or lack one called "constructor".
  if (typeof content.get === "function") return content.get(name);
  return Object.hasOwn(content, name) ? (content as Record<string, unknown>)[name] : undefined;
}
