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
