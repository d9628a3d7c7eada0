// MGF1, the one place where the two dialects differ.
import { hash } from "node:crypto";
import type { Dialect } from "./arguments.js";

/** The length of a SHA-1, and so of OAEP's seed and PSS's salt. */
export const HASH_BYTES = 20;

/** RFC 8017 counts the hashes that make up a mask. Crypt::RSA counts their bytes. */
const COUNTER_STEP: Record<Dialect, number> = { original: HASH_BYTES, bigint: 1 };

/** Puts the mask that `seed` gives on `bytes`, in place. A second time takes it off. */
export function mask(bytes: Uint8Array, seed: Uint8Array, dialect: Dialect): void {
  const counted = Buffer.allocUnsafe(seed.length + 4);
  counted.set(seed);
  for (let start = 0; start < bytes.length; start += HASH_BYTES) {
    counted.writeUInt32BE((start / HASH_BYTES) * COUNTER_STEP[dialect], seed.length);
    const next = hash("sha1", counted, "buffer");
    const end = Math.min(start + HASH_BYTES, bytes.length);
    for (let at = start; at < end; at++) bytes[at] = (bytes[at] ?? 0) ^ (next[at - start] ?? 0);
    next.fill(0);
  }
  counted.fill(0);
}
