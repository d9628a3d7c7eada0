// The two paddings of a ciphertext's block. Whoever learns why a block was bad can decrypt with that, so taking the
// padding off looks at every byte, and uses & and | where a branch would stop early.
import { hash, randomFillSync, randomInt, timingSafeEqual } from "node:crypto";
import { wipe } from "@armour/errorhandler";
import { DIALECTS, type Dialect } from "./arguments.js";
import { HASH_BYTES, mask } from "./mask.js";

export interface Padding {
  /** How many of a block's bytes it takes, at the least. */
  overhead: number;
  hasDialects: boolean;
  /** Fills `block`, whatever was in it. */
  add(block: Uint8Array, plain: Uint8Array, dialect: Dialect): void;
  /** Unmasks `block` in place. Gives the place where its plaintext starts, or 0 if the padding is bad. */
  remove(block: Uint8Array, dialect: Dialect): number;
}

/** 1 for a byte that is zero, and 0 for any other. */
const isZero = (byte = 0): number => (byte - 1) >>> 31;

const LABEL = hash("sha1", "", "buffer");
/** Before version 1.15. */
const OLD_LABEL = hash("sha1", "Crypt::RSA", "buffer");
const AFTER_SEED = 1 + HASH_BYTES;
const AFTER_LABEL = AFTER_SEED + HASH_BYTES;

/** A zero and a seed; the label's hash, any zeros, a one and the plaintext. Each of those halves masks the other. */
const oaep: Padding = {
  overhead: AFTER_LABEL + 1,
  hasDialects: true,

  add(block, plain, dialect) {
    const [seed, rest] = [block.subarray(1, AFTER_SEED), block.subarray(AFTER_SEED)];
    // One seed in 256 gives a block that the other dialect fits too. Passing it over spares the reader that doubt.
    do {
      block.fill(0).set(LABEL, AFTER_SEED);
      block[block.length - plain.length - 1] = 1;
      block.set(plain, block.length - plain.length);
      mask(rest, randomFillSync(seed), dialect);
      mask(seed, rest, dialect);
    } while (DIALECTS.some((other) => other !== dialect && fits(block, other)));
  },

  remove(block, dialect) {
    const [seed, rest] = [block.subarray(1, AFTER_SEED), block.subarray(AFTER_SEED)];
    mask(seed, rest, dialect);
    mask(rest, seed, dialect);
    const label = rest.subarray(0, HASH_BYTES);
    const hasLabel = Number(timingSafeEqual(label, LABEL)) | Number(timingSafeEqual(label, OLD_LABEL));
    const one = endOfRun(block, AFTER_LABEL, 1);
    return (isZero(block[0]) & hasLabel & isZero((block[one] ?? 0) ^ 1)) * (one + 1);
  },
};

function fits(block: Uint8Array, dialect: Dialect): boolean {
  const copy = new Uint8Array(block);
  const start = oaep.remove(copy, dialect);
  wipe(copy);
  return start > 0;
}

const LEAST_FILLING = 8;

/** A zero and a two, at least 8 random bytes that are not zero, a zero and the plaintext. */
const pkcs1v15: Padding = {
  overhead: 2 + LEAST_FILLING + 1,
  hasDialects: false,

  add(block, plain) {
    const zero = block.length - plain.length - 1;
    block.set([0, 2]);
    for (let at = 2; at < zero; at++) block[at] = randomInt(1, 256);
    block[zero] = 0;
    block.set(plain, zero + 1);
  },

  remove(block) {
    const zero = endOfRun(block, 2, 0);
    const isFilled = Number(zero >= 2 + LEAST_FILLING) & Number(zero < block.length);
    return (isZero(block[0]) & isZero((block[1] ?? 0) ^ 2) & isFilled) * (zero + 1);
  },
};

/** Where the run from `start` ends: a run of zeros if `ofZeros` is 1, and of any other bytes if it is 0. */
function endOfRun(block: Uint8Array, start: number, ofZeros: 0 | 1): number {
  let end = start;
  let goesOn = 1;
  for (let at = start; at < block.length; at++) {
    goesOn &= isZero(block[at]) ^ ofZeros ^ 1;
    end += goesOn;
  }
  return end;
}

export const PADDINGS = { oaep, pkcs1v15 };
