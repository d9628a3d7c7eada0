import { platform } from "#platform";

export function isBytes(value: unknown): value is Uint8Array {
  // The tag, unlike `instanceof`, holds for an array of another realm.
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
}

export function fromBinary(binary: string): Uint8Array {
  const bytes = platform.allocate(binary.length);
  platform.writeBinary(binary, bytes, 0);
  return bytes;
}

export function copyOf(bytes: Uint8Array): Uint8Array {
  const copy = platform.allocate(bytes.length);
  copy.set(bytes);
  return copy;
}
