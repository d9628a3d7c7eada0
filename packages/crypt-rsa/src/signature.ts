// A signature is one block. PKCS1v15's is that of RFC 8017, but Crypt::RSA's PSS is not.
import { createHash, type KeyObject, randomFillSync, sign as signPkcs, verify as verifyPkcs } from "node:crypto";
import type { Bytes, Message } from "@armour/codec";
import { type Dialect, type SignatureOptions, signatureSettings, withBytes } from "./arguments.js";
import { enclose, open, SIGNATURE } from "./envelope.js";
import { checkSize, LIMITS } from "./limits.js";
import { HASH_BYTES, mask } from "./mask.js";
import { applyPrivate, applyPublic, blockSizeOf, keyTooShort, orBadKey } from "./rsa.js";

/** With `armour: false`, the signature as bare bytes. */
export function sign(data: string | Uint8Array, key: KeyObject, options: SignatureOptions & { armour: false }): Bytes;
/**
 * A message that Crypt::RSA verifies. It holds the signature alone, not the data. A string is signed as UTF-8.
 *
 * @example
 * const { generateKeyPairSync } = await import("node:crypto");
 * const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
 * const signature = sign("Pay 10", privateKey);
 * verify("Pay 10", signature, publicKey); // => true
 * verify("Pay 99", signature, publicKey); // => false
 */
export function sign(data: string | Uint8Array, key: KeyObject, options?: SignatureOptions & { armour?: true }): string;
/** Where `armour` is chosen at run time. */
export function sign(
  data: string | Uint8Array,
  key: KeyObject,
  options: SignatureOptions & { armour: boolean },
): string | Bytes;
/** Where the options do not show it, `armour` is taken to have its default. */
export function sign(data: string | Uint8Array, key: KeyObject, options?: SignatureOptions): string;
export function sign(data: string | Uint8Array, key: KeyObject, options?: SignatureOptions): string | Bytes {
  const settings = signatureSettings(options);
  const size = blockSizeOf(key, "private");
  const block = withData(data, (bytes) =>
    settings.scheme === "pss" ? signPss(bytes, key, size, settings.dialects[0]) : signWith(settings.digest, bytes, key),
  );
  return enclose(SIGNATURE, new Uint8Array(block), settings);
}

/**
 * Whether `key` signed `data`. The signature's text is mended if need be, and one that holds none is an error. With
 * `armour: false` it is bytes, Base64 or hex.
 */
export function verify(
  data: string | Uint8Array,
  signature: string | Uint8Array | Message,
  key: KeyObject,
  options?: SignatureOptions,
): boolean {
  const settings = signatureSettings(options);
  const size = blockSizeOf(key, "any");
  const block = open(SIGNATURE, signature, settings);
  return withData(data, (bytes) => {
    if (block.length !== size) return false;
    if (settings.scheme === "pkcs1v15") return verifyPkcs(settings.digest, bytes, key, block);
    const padded = size >= LEAST_PSS_BYTES && applyPublic(key, block);
    return padded ? settings.dialects.some((dialect) => isPssOf(bytes, padded, dialect)) : false;
  });
}

function withData<Result>(data: string | Uint8Array, use: (bytes: Uint8Array) => Result): Result {
  return withBytes("the data", data, (bytes) => {
    checkSize("the data", bytes.length, LIMITS.signedData);
    return use(bytes);
  });
}

function signWith(digest: string, data: Uint8Array, key: KeyObject): Buffer {
  try {
    return signPkcs(digest, data, key);
  } catch {
    throw keyTooShort(`${digest}, or OpenSSL will not sign with the two`);
  }
}

const AFTER_HASH = 1 + HASH_BYTES;
const LEAST_PSS_BYTES = AFTER_HASH + HASH_BYTES;

/** A zero, the hash of the salt and the data, and then, masked by that hash, the salt and zeros. */
function pssBlock(data: Uint8Array, salt: Uint8Array, size: number, dialect: Dialect): Buffer {
  const hash = createHash("sha1").update(salt).update(data).digest();
  const block = Buffer.concat([Buffer.of(0), hash, salt], size);
  mask(block.subarray(AFTER_HASH), hash, dialect);
  return block;
}

function signPss(data: Uint8Array, key: KeyObject, size: number, dialect: Dialect): Buffer {
  if (size < LEAST_PSS_BYTES) throw keyTooShort("pss");
  const salt = randomFillSync(new Uint8Array(HASH_BYTES));
  return orBadKey(applyPrivate(key, pssBlock(data, salt, size, dialect)));
}

/** The block is made again from its own salt, so that no byte of it goes unchecked. */
function isPssOf(data: Uint8Array, block: Buffer, dialect: Dialect): boolean {
  const salt = new Uint8Array(block.subarray(AFTER_HASH, LEAST_PSS_BYTES));
  mask(salt, block.subarray(1, AFTER_HASH), dialect);
  return block.equals(pssBlock(data, salt, block.length, dialect));
}
