import { wipe } from "@armour/errorhandler";
import { asBytes } from "./bytes.js";
import { FieldCollector } from "./collector.js";
import { Deserializer } from "./deserializer.js";
import { failure } from "./errors.js";
import type { FieldMap } from "./fields.js";
import type { Limits } from "./limits.js";

/**
 * The fields in `bytes`, in order, as copies. Throws `INCONSISTENT_CONTENT` or `LIMIT_EXCEEDED`.
 *
 * @example
 * new TextDecoder().decode(deserialize(serialize({ id: 42 })).get("id")); // "42"
 */
export function deserialize(bytes: Uint8Array, limits?: Limits): FieldMap {
  const content = asBytes(bytes);
  if (!content) throw failure("bad-argument", "the content must be a Uint8Array");
  const collector = new FieldCollector(content.length);
  try {
    const deserializer = new Deserializer(collector, limits);
    deserializer.push(content);
    deserializer.end();
    return collector.fields;
  } catch (error) {
    wipe(collector.fields);
    throw error;
  }
}
