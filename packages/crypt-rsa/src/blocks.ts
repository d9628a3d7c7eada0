// A ciphertext is a row of blocks, each as long as the modulus, and each padded and encrypted alone.
import type { KeyObject } from "node:crypto";
import type { Bytes, Message } from "@armour/codec";
import { wipe } from "@armour/errorhandler";
import { bytesOf, type CipherOptions, cipherSettings, type Dialect } from "./arguments.js";
import { CIPHERTEXT, enclose, open } from "./envelope.js";
import { failure, invalid } from "./errors.js";
import { checkSize, LIMITS } from "./limits.js";
import { PADDINGS, type Padding } from "./padding.js";
import { applyPrivate, applyPublic, blockSizeOf, keyTooShort, orBadKey } from "./rsa.js";
import type { Steps } from "./steps.js";

/** The wrong dialect gives a padding that is longer by more than this about once in 2^40 times. */
const DOUBTFUL_BYTES = 3;

/** What `decryptAsync` gives. */
export interface Decrypted {
  plain: Bytes;
  /** The one that fitted. It is left out under `pkcs1v15`, which has no dialects. */
  dialect?: Dialect;
}

export function* encrypting(
  plain: string | Uint8Array,
  key: KeyObject,
  options?: CipherOptions,
): Steps<string | Bytes> {
  const settings = cipherSettings(options);
  const padding = PADDINGS[settings.scheme];
  const size = blockSizeOf(key, "any");
  const room = size - padding.overhead;
  if (room < 1) throw keyTooShort(settings.scheme);
  const [bytes, block] = [bytesOf("the plaintext", plain), new Uint8Array(size)];
  try {
    if (bytes.length === 0) throw invalid("the plaintext is empty, and Perl cannot read that back");
    const length = Math.ceil(bytes.length / room) * size;
    checkSize("the ciphertext", length, LIMITS.ciphertext);
    const row = new Uint8Array(length);
    for (let at = 0, from = 0; at < length; at += size) {
      const piece = nextPiece(bytes.subarray(from), room);
      padding.add(block, piece, settings.dialects[0]);
      row.set(orBadKey(applyPublic(key, block)), at);
      from += piece.length;
      yield [at + size, length];
    }
    return enclose(CIPHERTEXT, row, settings);
  } finally {
    wipe(block, bytes === plain ? undefined : bytes);
  }
}

/** Perl takes the string "0" for false, and so a block that holds only that for a failure. */
const isOnlyZero = (bytes: Uint8Array): boolean => bytes.length === 1 && bytes[0] === 0x30;

/** As much of `rest` as a block has room for, or a byte less if that would leave only a "0" for the last block. */
function nextPiece(rest: Uint8Array, room: number): Uint8Array {
  const piece = rest.subarray(0, room > 1 && isOnlyZero(rest.subarray(room)) ? room - 1 : room);
  if (isOnlyZero(piece)) throw invalid("Perl cannot read back a block that holds only the digit zero");
  return piece;
}

/** The plaintext so far, if the ciphertext is in this dialect. */
interface Attempt {
  dialect: Dialect;
  bytes: Bytes;
  length: number;
  /** 1 while every block's padding has been good, and else 0. */
  fits: number;
}

/** Every block is looked at in every dialect, so that the time does not tell which one was bad. */
export function* decrypting(
  input: string | Uint8Array | Message,
  key: KeyObject,
  options?: CipherOptions,
): Steps<Decrypted> {
  const settings = cipherSettings(options);
  const padding = PADDINGS[settings.scheme];
  const size = blockSizeOf(key, "private");
  const row = open(CIPHERTEXT, input, settings);
  checkLength(row.length, size);
  if (size <= padding.overhead) throw decryptionFailed();
  const dialects = padding.hasDialects ? settings.dialects : settings.dialects.slice(0, 1);
  const attempts = dialects.map((dialect) => ({ dialect, bytes: new Uint8Array(row.length), length: 0, fits: 1 }));
  try {
    for (let at = 0; at < row.length; at += size) {
      // A block that is too large for the key becomes zeros, which no padding fits.
      const block = applyPrivate(key, row.subarray(at, at + size)) ?? new Uint8Array(size);
      for (const attempt of attempts) addBlock(attempt, block, padding);
      block.fill(0);
      yield [at + size, row.length];
    }
    const { bytes, length, dialect } = likeliest(attempts);
    const plain = bytes.slice(0, length);
    return padding.hasDialects ? { plain, dialect } : { plain };
  } finally {
    wipe(attempts);
  }
}

/** Anyone can see a ciphertext's length, so unlike a fault of its padding, one of that is named. */
function checkLength(length: number, size: number): void {
  checkSize("the ciphertext", length, LIMITS.ciphertext);
  if (length === 0) throw decryptionFailed("the ciphertext is empty");
  if (length % size === 0) return;
  throw decryptionFailed(`the ciphertext's length, ${length} bytes, is no multiple of the key's, ${size}`);
}

/** The block is unmasked after what is there, and then its plaintext is moved down over its padding. */
function addBlock(attempt: Attempt, block: Uint8Array, padding: Padding): void {
  const place = attempt.bytes.subarray(attempt.length, attempt.length + block.length);
  place.set(block);
  const start = padding.remove(place, attempt.dialect);
  place.copyWithin(0, start);
  attempt.fits &= Number(start > 0);
  attempt.length += block.length - start;
}

/** The wrong dialect fits a block about one time in 256, but hardly ever with a long padding. */
function likeliest(attempts: Attempt[]): Attempt {
  const [shortest, other] = attempts.filter(({ fits }) => fits).sort((one, another) => one.length - another.length);
  if (!shortest) throw decryptionFailed();
  if (other && other.length - shortest.length <= DOUBTFUL_BYTES) {
    const advice = "name one: original if Crypt::RSA wrote it, or bigint if Alt::Crypt::RSA::BigInt did";
    throw failure("AMBIGUOUS_DIALECT", `both dialects fit this ciphertext, so ${advice}`);
  }
  return shortest;
}

function decryptionFailed(why = "the key or the scheme is wrong, or the ciphertext is damaged"): Error {
  return failure("DECRYPTION_FAILED", `decryption failed: ${why}`);
}
