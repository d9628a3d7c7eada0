// Bytes as text, by any TextDecoder. A polyfill may refuse `fatal`, ignore it, or not even mark what is invalid.
import { platform } from "#platform";
import { fromBinary } from "./bytes.js";
import { decodable } from "./platform/decodable.js";

const lenient = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });
const strict = /* @__PURE__ */ strictDecoder();

function strictDecoder(): InstanceType<typeof TextDecoder> | undefined {
  try {
    const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
    return decoder.fatal ? decoder : undefined;
  } catch {
    return undefined;
  }
}

/** Undefined if the bytes are not UTF-8. A BOM is kept. */
export function utf8Text(bytes: Uint8Array): string | undefined {
  try {
    return strict ? strict.decode(decodable(bytes)) : binaryAsUtf8(platform.toBinary(bytes));
  } catch {
    return undefined;
  }
}

/** The same for a binary string. It throws nothing, which is far cheaper where many short ones are invalid. */
export function binaryAsUtf8(binary: string): string | undefined {
  const text = lenient.decode(fromBinary(binary));
  return platform.textToBinary(text) === binary ? text : undefined;
}
