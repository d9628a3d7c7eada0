import { generatePrimeSync } from "node:crypto";
import { expect, test } from "vitest";
import { errorOf, keyOf, numbersOf, text } from "../../test/support.js";
import { decrypt, encrypt, keyFromNumbers, sign } from "../index.js";

const { n, e, d, p, q } = numbersOf(keyOf(1023));
const primesOf = (key) => new Set([numbersOf(key).p, numbersOf(key).q]);
const prime = (bits) => generatePrimeSync(bits, { bigint: true, add: 2n * e, rem: 3n });

test.each([
  { n, e, d },
  { p, q, e },
  { p: q, q: p, e },
  { n, e, q },
  { n, e, d, p, q },
])("the numbers of set %# make the private key", (numbers) => {
  const key = keyFromNumbers(numbers);
  expect(primesOf(key)).toEqual(new Set([p, q]));
  expect(text(decrypt(encrypt("hinge", keyFromNumbers({ n, e })), key))).toBe("hinge");
});

test("the primes are found with a large e, and when one is much the smaller", () => {
  expect(primesOf(keyFromNumbers({ n, e: d, d: e }))).toEqual(new Set([p, q]));
  const uneven = numbersOf(keyFromNumbers({ p: prime(40), q, e }));
  expect(primesOf(keyFromNumbers({ n: uneven.n, e, d: uneven.d }))).toEqual(new Set([uneven.p, q]));
});

test("a key that is too short for a scheme says so", () => {
  const key = keyFromNumbers({ p: prime(128), q: prime(128), e });
  expect(text(decrypt(encrypt("hinge", key, { scheme: "pkcs1v15" }), key, { scheme: "pkcs1v15" }))).toBe("hinge");
  expect(errorOf(() => encrypt("hinge", key)).message).toBe("the key is too short for oaep");
  expect(errorOf(() => sign("hinge", key)).message).toBe("the key is too short for pss");
});

test.each([
  ["another n", { n: n + 2n, e, p, q }, "BAD_KEY"],
  ["another d", { n, e, d: d + 2n }, "BAD_KEY"],
  ["another d beside the primes", { e, d: d + 2n, p, q }, "BAD_KEY"],
  ["a p that does not divide n", { n, e, p: p + 2n }, "BAD_KEY"],
  ["a p that is no prime", { e, p: p * 3n, q }, "BAD_KEY"],
  ["one prime twice", { e, p, q: p }, "BAD_KEY"],
  ["an n that is prime", { n: p, e, d: d % (p - 1n) }, "BAD_KEY"],
  ["an even n", { n: n + 1n, e }, "BAD_KEY"],
  ["an e of 1", { n, e: 1n }, "BAD_KEY"],
  ["a p of 1", { n, e, p: 1n }, "BAD_KEY"],
  ["a d of 0", { n, e, d: 0n }, "BAD_KEY"],
  ["a negative n", { n: -n, e }, "BAD_KEY"],
  ["one prime alone", { e, p }, "BAD_KEY"],
  ["an n of 16,385 bits", { n: (1n << 16_384n) + 1n, e }, "LIMIT_EXCEEDED"],
  ["primes that make one", { p: (1n << 9000n) + 1n, q: (1n << 9000n) + 3n, e }, "LIMIT_EXCEEDED"],
  ["an e that is no bigint", { n, e: 65537 }, "INVALID_INPUT"],
  ["nothing", undefined, "INVALID_INPUT"],
])("%s is refused, and no number is shown", (_, numbers, code) => {
  const error = errorOf(() => keyFromNumbers(numbers));
  expect([error.code, /\d{6}/.test(error.message)]).toEqual([code, false]);
});
