// From some of a key's numbers to all that OpenSSL wants, and whether those of a key agree.
import { createPrivateKey, createPublicKey, type JsonWebKey, type KeyObject, randomBytes } from "node:crypto";
import { wipe } from "@armour/errorhandler";
import { failure, invalid } from "../errors.js";
import { applyPrivate, applyPublic, blockSizeOf, MAX_MODULUS_BITS, modulusTooLong, orBadKey } from "../rsa.js";

export interface Numbers {
  n?: bigint;
  e: bigint;
  d?: bigint;
  p?: bigint;
  q?: bigint;
}

const PAST_LIMIT = 1n << BigInt(MAX_MODULUS_BITS);
/** Each try ends the search for a prime at least half the time. */
const TRIES = 64;
/** The only one that Crypt::RSA chooses. */
const USUAL_EXPONENT = 65_537n;

const disagreement = (): Error => failure("BAD_KEY", "the key is damaged: its numbers do not agree");

/**
 * A public key from `n` and `e`, or a private one from `n`, `e` and `d`, or from `p`, `q` and `e`. Numbers that do not
 * agree are `BAD_KEY`.
 *
 * @example
 * const { generatePrimeSync } = await import("node:crypto");
 * const prime = () => generatePrimeSync(512, { bigint: true, add: 65537n * 2n, rem: 3n });
 * keyFromNumbers({ p: prime(), q: prime(), e: 65537n }).type; // => "private"
 */
export function keyFromNumbers(numbers: Numbers): KeyObject {
  const { e, d, p, q } = checked(numbers);
  const n = numbers.n ?? (p && q && p * q);
  if (n === undefined) throw failure("BAD_KEY", "a key needs n, or else both p and q");
  if (n >= PAST_LIMIT) throw modulusTooLong();
  if (n % 2n === 0n || e % 2n === 0n || e >= n || (p && q && p * q !== n)) throw disagreement();
  const prime = p ?? q ?? (d && primeOf(n, e * d - 1n));
  const key = prime ? privateKey(n, e, prime, d) : createPublicKey(jwk({ n, e }));
  return tried(key);
}

function checked(numbers: Numbers): Numbers {
  if (typeof numbers?.e !== "bigint") throw invalid("the numbers must include e, as a bigint");
  for (const name of ["n", "e", "d", "p", "q"] as const) {
    const number = numbers[name];
    if (number === undefined) continue;
    if (typeof number !== "bigint") throw invalid(`${name} must be a bigint`);
    if (number >= PAST_LIMIT) throw modulusTooLong();
    if (number < 3n) throw failure("BAD_KEY", `the key's ${name} is less than 3`);
  }
  return numbers;
}

/** A private key works in Perl without its e, so its file may have none. */
export function exponentOf({ n, d, p, q }: Omit<Numbers, "e">): bigint {
  const prime = p ?? q;
  const other = (p && q) ?? (n && prime && n / prime);
  if (!d || !prime || !other) return USUAL_EXPONENT;
  if (prime < 3n || other < 3n) throw disagreement();
  const e = inverse(d, ((prime - 1n) * (other - 1n)) / euclid(prime - 1n, other - 1n)[0]);
  // A damaged d may have an inverse too, but not a short one.
  if (e * e > prime * other) throw disagreement();
  return e;
}

function privateKey(n: bigint, e: bigint, p: bigint, givenD: bigint | undefined): KeyObject {
  const q = n / p;
  if (p * q !== n || q === 1n) throw disagreement();
  const d = givenD ?? inverse(e, (p - 1n) * (q - 1n));
  if (!undoes(d, e, p) || !undoes(d, e, q)) throw disagreement();
  return createPrivateKey(jwk({ n, e, d, p, q, dp: d % (p - 1n), dq: d % (q - 1n), qi: inverse(q, p) }));
}

function jwk(numbers: Record<string, bigint>): { format: "jwk"; key: JsonWebKey } {
  const key: JsonWebKey = { kty: "RSA" };
  for (const [name, number] of Object.entries(numbers)) {
    const hex = number.toString(16);
    // In a buffer of its own, and not in the pool that all small Buffers share.
    const bytes = Buffer.alloc(Math.ceil(hex.length / 2), hex.length % 2 === 0 ? hex : `0${hex}`, "hex");
    key[name] = bytes.toString("base64url");
    wipe(bytes);
  }
  return { format: "jwk", key };
}

/** Those that a JWK has. */
export function numbersOf(key: KeyObject): Numbers & Record<string, bigint | undefined> {
  const { kty: _, ...members } = key.export({ format: "jwk" });
  const parse = (value: unknown): bigint => {
    const bytes = Buffer.from(String(value), "base64url");
    const number = BigInt(`0x0${bytes.toString("hex")}`);
    wipe(bytes);
    return number;
  };
  return { e: 0n, ...Object.fromEntries(Object.entries(members).map(([name, value]) => [name, parse(value)])) };
}

/** A random block there and back. It fails if p or q is no prime, and takes a fraction of a test for primes. */
export function tried(key: KeyObject): KeyObject {
  const block = randomBytes(blockSizeOf(key, "any")).fill(0, 0, 1);
  if (key.type === "private" && !agree(numbersOf(key))) throw disagreement();
  const encrypted = orBadKey(applyPublic(key, block));
  if (key.type === "private" && !applyPrivate(key, encrypted)?.equals(block)) throw disagreement();
  return key;
}

/** OpenSSL has two ways to decrypt, and takes the second if the first fails. So one wrong number may never show there. */
function agree({
  n = 0n,
  e,
  d = 0n,
  p = 0n,
  q = 0n,
  dp = 0n,
  dq = 0n,
  qi = 0n,
}: ReturnType<typeof numbersOf>): boolean {
  // There may be more primes than the two that a JWK has.
  if (p < 3n || q < 3n || n % (p * q) !== 0n || (q * qi) % p !== 1n) return false;
  return undoes(d, e, p) && undoes(d, e, q) && undoes(dp, e, p) && undoes(dq, e, q);
}

/** Whether the power `d` undoes the power `e`, modulo `prime`. */
const undoes = (d: bigint, e: bigint, prime: bigint): boolean => (e * d) % (prime - 1n) === 1n;

/**
 * One of the primes of `n`. Any number to the power of e·d − 1 is 1, so halving that power leads to a square root of 1.
 * One that is neither 1 nor −1 shares a prime with `n`.
 */
function primeOf(n: bigint, exponent: bigint): bigint {
  // A prime, or a power of one, has no such root, and every try would be spent on it.
  if (exponent % (n - 1n) === 0n) throw disagreement();
  const [shared] = euclid(exponent, n);
  if (shared > 1n) return shared;
  let odd = exponent;
  while (odd % 2n === 0n) odd /= 2n;
  for (let tries = 0; tries < TRIES; tries++) {
    let root = power(BigInt(`0x${randomBytes(32).toString("hex")}`), odd, n);
    for (let reached = odd; (root * root) % n !== 1n; reached *= 2n) {
      if (reached === exponent) throw disagreement();
      root = (root * root) % n;
    }
    if (root !== 1n && root !== n - 1n) return euclid(root - 1n, n)[0];
  }
  throw disagreement();
}

function power(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n;
  for (const bit of exponent.toString(2)) result = (result * result * (bit === "1" ? base : 1n)) % modulus;
  return result;
}

function inverse(number: bigint, modulus: bigint): bigint {
  const [divisor, factor] = euclid(number, modulus);
  if (divisor !== 1n) throw disagreement();
  return (factor + modulus) % modulus;
}

/** The greatest common divisor, and what `number` must be multiplied by to give that, modulo `modulus`. */
function euclid(number: bigint, modulus: bigint): [divisor: bigint, factor: bigint] {
  let [divisor, rest, factor, next] = [number, modulus, 1n, 0n];
  while (rest !== 0n) {
    const times = divisor / rest;
    [divisor, rest, factor, next] = [rest, divisor - times * rest, next, factor - times * next];
  }
  return [divisor, factor];
}
