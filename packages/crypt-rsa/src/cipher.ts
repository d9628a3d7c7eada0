// Encrypting and decrypting, at once or with pauses. The work itself is in blocks.ts.
import type { KeyObject } from "node:crypto";
import type { Bytes, Message } from "@armour/codec";
import type { CipherOptions } from "./arguments.js";
import { type Decrypted, decrypting, encrypting } from "./blocks.js";
import { type AsyncOptions, runAtOnce, runWithPauses } from "./steps.js";

/** With `armour: false`, the ciphertext as bare bytes. */
export function encrypt(plain: string | Uint8Array, key: KeyObject, options: CipherOptions & { armour: false }): Bytes;
/**
 * A message that Crypt::RSA decrypts. A string is encrypted as UTF-8. Perl cannot read back an empty plaintext, or one
 * that is only `0`, so those are `INVALID_INPUT`.
 *
 * @example
 * const { generateKeyPairSync } = await import("node:crypto");
 * const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
 * const text = encrypt("Three hinges", publicKey);
 * new TextDecoder().decode(decrypt(text, privateKey)); // => "Three hinges"
 */
export function encrypt(
  plain: string | Uint8Array,
  key: KeyObject,
  options?: CipherOptions & { armour?: true },
): string;
/** Where `armour` is chosen at run time. */
export function encrypt(
  plain: string | Uint8Array,
  key: KeyObject,
  options: CipherOptions & { armour: boolean },
): string | Bytes;
/** Where the options do not show it, `armour` is taken to have its default. */
export function encrypt(plain: string | Uint8Array, key: KeyObject, options?: CipherOptions): string;
export function encrypt(plain: string | Uint8Array, key: KeyObject, options?: CipherOptions): string | Bytes {
  return runAtOnce(encrypting(plain, key, options));
}

/** With `armour: false`, the ciphertext as bare bytes. */
export function encryptAsync(
  plain: string | Uint8Array,
  key: KeyObject,
  options: CipherOptions & AsyncOptions & { armour: false },
): Promise<Bytes>;
/** The same as `encrypt`, but it lets timers and I/O run as it works. Do not change `plain` until it is done. */
export function encryptAsync(
  plain: string | Uint8Array,
  key: KeyObject,
  options?: CipherOptions & AsyncOptions & { armour?: true },
): Promise<string>;
/** Where `armour` is chosen at run time. */
export function encryptAsync(
  plain: string | Uint8Array,
  key: KeyObject,
  options?: CipherOptions & AsyncOptions,
): Promise<string | Bytes>;
export function encryptAsync(
  plain: string | Uint8Array,
  key: KeyObject,
  options?: CipherOptions & AsyncOptions,
): Promise<string | Bytes> {
  return runWithPauses(encrypting(plain, key, options), options);
}

/**
 * The plaintext of a message, which is mended if need be. With `armour: false` the input is bytes, Base64 or hex. A
 * wrong key and every fault of the padding are the same `DECRYPTION_FAILED`. It does not run in constant time: never
 * decrypt for strangers with it.
 */
export function decrypt(input: string | Uint8Array | Message, key: KeyObject, options?: CipherOptions): Bytes {
  return runAtOnce(decrypting(input, key, options)).plain;
}

/**
 * The same as `decrypt`, but it lets timers and I/O run as it works, and tells which dialect fitted. Do not change
 * `input` until it is done.
 *
 * @example
 * const { generateKeyPairSync } = await import("node:crypto");
 * const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
 * const text = encrypt("Three hinges", privateKey, { dialect: "bigint" });
 * const { plain, dialect } = await decryptAsync(text, privateKey, { signal: AbortSignal.timeout(60_000) });
 * [plain.length, dialect]; // => [12, "bigint"]
 */
export function decryptAsync(
  input: string | Uint8Array | Message,
  key: KeyObject,
  options?: CipherOptions & AsyncOptions,
): Promise<Decrypted> {
  return runWithPauses(decrypting(input, key, options), options);
}
