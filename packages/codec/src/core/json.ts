import type { JsonValue } from "@armour/serializer";
import { platform } from "#platform";
import type { Message, MessageJson, ReadMessage } from "./message.js";
import { utf8Text } from "./utf8.js";

// A property of each message and not of a class, so that a message stays deeply equal to a plain object.
const TO_JSON: PropertyDescriptor = { value: toJSON, writable: true, configurable: true };

/** Lets `JSON.stringify` show the message's maps and bytes. */
export function withJson(message: Message): ReadMessage {
  return Object.defineProperty(message, "toJSON", TO_JSON);
}

function toJSON(this: Message): MessageJson {
  const { object, compress, headers, content } = this;
  const fields = [...content].map(([name, bytes]): [string, JsonValue] => [name, jsonOf(bytes)]);
  return { object, compress, headers: recordInOrder([...headers]), content: recordInOrder(fields) };
}

function jsonOf(bytes: Uint8Array): JsonValue {
  const text = bytes.includes(0) ? undefined : utf8Text(bytes);
  return text === undefined ? { base64: platform.encodeBase64(bytes) } : { text };
}

/** An object lists a name such as "7" before all others. Only a proxy can keep it in its place. */
function recordInOrder<V>(entries: [string, V][]): Record<string, V> {
  const record = Object.fromEntries(entries);
  const names = entries.map(([name]) => name);
  if (Object.keys(record).every((name, index) => name === names[index])) return record;
  return new Proxy(record, { ownKeys: () => [...new Set([...names, ...Reflect.ownKeys(record)])] });
}
