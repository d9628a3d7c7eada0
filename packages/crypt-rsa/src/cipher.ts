// A ciphertext is a row of blocks, each as long as the modulus, and each padded and encrypted alone.
import type { KeyObject } from "node:crypto";
import type { Bytes, Message } from "@armour/codec";
import { wipe } from "@armour/errorhandler";
import { type CipherOptions, cipherSettings, type Dialect, withBytes } from "./arguments.js";
import { CIPHERTEXT, enclose, MAX_CIPHERTEXT_BYTES, open } from "./envelope.js";
import { checkSize, failure, invalid } from "./errors.js";
import { PADDINGS, type Padding } from "./padding.js";
import { applyPrivate, applyPublic, blockSizeOf, keyTooShort, orBadKey } from "./rsa.js";

/** The wrong dialect gives a padding that is longer by more than this about once in 2^40 times. */
const DOUBTFUL_BYTES = 3;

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
  const settings = cipherSettings(options);
  const padding = PADDINGS[settings.scheme];
  const size = blockSizeOf(key, "any");
  const room = size - padding.overhead;
  if (room < 1) throw keyTooShort(settings.scheme);
  return withBytes("the plaintext", plain, (bytes) => {
    if (bytes.length === 0) throw invalid("the plaintext is empty, and Perl cannot read that back");
    const length = Math.ceil(bytes.length / room) * size;
    checkSize("the ciphertext", length, MAX_CIPHERTEXT_BYTES);
    const [row, block] = [new Uint8Array(length), new Uint8Array(size)];
    try {
      for (let at = 0, from = 0; at < length; at += size) {
        const piece = nextPiece(bytes.subarray(from), room);
        padding.add(block, piece, settings.dialects[0]);
        row.set(orBadKey(applyPublic(key, block)), at);
        from += piece.length;
      }
    } finally {
      wipe(block);
    }
    return enclose(CIPHERTEXT, row, settings);
  });
}

/** Perl takes the string "0" for false, and so a block that holds only that for a failure. */
const isOnlyZero = (bytes: Uint8Array): boolean => bytes.length === 1 && bytes[0] === 0x30;

/** As much of `rest` as a block has room for, or a byte less if that would leave only a "0" for the last block. */
function nextPiece(rest: Uint8Array, room: number): Uint8Array {
  const piece = rest.subarray(0, room > 1 && isOnlyZero(rest.subarray(room)) ? room - 1 : room);
  if (isOnlyZero(piece)) throw invalid("Perl cannot read back a block that holds only the digit zero");
  return piece;
}

/**
 * The plaintext of a message, which is mended if need be. Every fault of the key, the length or the padding is the same
 * `DECRYPTION_FAILED`. It does not run in constant time: never decrypt for strangers with it.
 */
export function decrypt(input: string | Uint8Array | Message, key: KeyObject, options?: CipherOptions): Bytes {
  const settings = cipherSettings(options);
  const padding = PADDINGS[settings.scheme];
  const size = blockSizeOf(key, "private");
  const row = open(CIPHERTEXT, input, settings);
  checkSize("the ciphertext", row.length, MAX_CIPHERTEXT_BYTES);
  const dialects = padding.hasDialects ? settings.dialects : settings.dialects.slice(0, 1);
  const isRow = size > padding.overhead && row.length > 0 && row.length % size === 0;
  const padded = isRow ? decryptBlocks(row, key, size) : undefined;
  const readings = padded ? dialects.map((dialect) => unpadBlocks(padded, size, padding, dialect)) : [];
  try {
    return likeliest(readings.filter((reading) => reading !== undefined)).slice();
  } finally {
    wipe(padded, ...readings);
  }
}

/** A block that is too large for the key stays zeros, which no padding fits. */
function decryptBlocks(row: Uint8Array, key: KeyObject, size: number): Uint8Array {
  const padded = new Uint8Array(row.length);
  for (let at = 0; at < row.length; at += size) {
    const block = applyPrivate(key, row.subarray(at, at + size));
    if (block) padded.set(block, at);
    wipe(block);
  }
  return padded;
}

/** The plaintext, if every block's padding is good in this dialect. */
function unpadBlocks(padded: Uint8Array, size: number, padding: Padding, dialect: Dialect): Bytes | undefined {
  // Each block is unmasked where it stands, and its plaintext is moved down to follow the last one's.
  const plain = new Uint8Array(padded);
  let length = 0;
  let allGood = 1;
  for (let at = 0; at < plain.length; at += size) {
    const start = padding.remove(plain.subarray(at, at + size), dialect);
    allGood &= Number(start > 0);
    plain.copyWithin(length, at + start, at + size);
    length += size - start;
  }
  wipe(plain.subarray(allGood * length));
  return allGood ? plain.subarray(0, length) : undefined;
}

/** The wrong dialect fits a block about one time in 256, but hardly ever with a long padding. */
function likeliest(readings: Bytes[]): Bytes {
  const [shortest, other] = readings.toSorted((one, another) => one.length - another.length);
  if (!shortest) {
    throw failure(
      "DECRYPTION_FAILED",
      "decryption failed: the key or the scheme is wrong, or the ciphertext is damaged",
    );
  }
  if (other && other.length - shortest.length <= DOUBTFUL_BYTES) {
    const advice = "name one: original if Crypt::RSA wrote it, or bigint if Alt::Crypt::RSA::BigInt did";
    throw failure("AMBIGUOUS_DIALECT", `both dialects fit this ciphertext, so ${advice}`);
  }
  return shortest;
}
