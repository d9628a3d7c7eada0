import type { Bytes } from "@armour/serializer";
import { platform } from "#platform";

export function isBytes(value: unknown): value is Uint8Array {
  // The tag, unlike `instanceof`, holds for an array of another realm.
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
}

export function fromBinary(binary: string): Bytes {
  const bytes = platform.allocate(binary.length);
  platform.writeBinary(binary, bytes, 0);
  return bytes;
}

export function copyOf(bytes: Uint8Array): Bytes {
  const copy = platform.allocate(bytes.length);
  copy.set(bytes);
  return copy;
}

const utf8 = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Undefined if the bytes are not UTF-8. A BOM is kept. */
export function utf8Text(bytes: Uint8Array): string | undefined {
  try {
    return utf8.decode(bytes);
  } catch {
    return undefined;
  }
}
