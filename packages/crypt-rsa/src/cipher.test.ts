import { constants, createPublicKey, generateKeyPairSync, publicEncrypt } from "node:crypto";
import { armour, unarmour } from "@armour/codec";
import fc from "fast-check";
import { expect, test } from "vitest";
import { errorOf, keyFiles, keyOf, recorded, seededBytes, text } from "../test/support.js";
import { decrypt, encrypt, readKey, sign } from "./index.js";
import { mask } from "./mask.js";

const key = keyOf(1023);
const SIZE = 128;
const bytesOf = (base64) => new Uint8Array(Buffer.from(base64, "base64"));
const raw = (block) => publicEncrypt({ key, padding: constants.RSA_NO_PADDING }, block);

test.each(recorded("written").ciphertexts)(
  "Perl's ciphertext %# ($key, $scheme) is read with no dialect named",
  (each) => {
    const run = (more) => {
      const options = { scheme: each.scheme, armour: each.text !== undefined, ...more };
      return decrypt(each.text ?? bytesOf(each.bare), readKey(keyFiles(each.key).private), options);
    };
    if (each.ambiguous)
      expect(errorOf(run)).toMatchObject({ code: "AMBIGUOUS_DIALECT", message: expect.stringContaining("name one") });
    else expect(run()).toEqual(bytesOf(each.plain));
    expect(run({ dialect: each.dialect })).toEqual(bytesOf(each.plain));
  },
);

test("any plaintext comes back, in a buffer of its own, and the caller's bytes are not wiped", () => {
  const keys = [384, 389, 1023].map(keyOf);
  const options = fc.record({
    scheme: fc.constantFrom("oaep", "pkcs1v15"),
    dialect: fc.constantFrom("original", "bigint"),
    armour: fc.boolean(),
  });
  const plaintexts = fc.uint8Array({ minLength: 2, maxLength: 300, size: "max" });
  const property = fc.property(plaintexts, fc.constantFrom(...keys), options, (plain, key, { dialect, ...options }) => {
    const lent = plain.slice();
    const back = decrypt(encrypt(lent, createPublicKey(key), { ...options, dialect }), key, options);
    expect([back, lent, back.buffer.byteLength]).toEqual([plain, plain, plain.length]);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test.each(["original", "bigint"])("a full block that is written in %s never fits both dialects", (dialect) => {
  const small = keyOf(384);
  for (let round = 0; round < 1500; round++) {
    expect(text(decrypt(encrypt("hinges", small, { dialect, armour: false }), small, { armour: false }))).toBe(
      "hinges",
    );
  }
});

test("a message is taken quoted, in JSON, with a copy of itself, as bytes, and from the codec", () => {
  const message = encrypt("Zoë", key);
  const quoted = message.replace(/^/gm, "> ");
  const forms = [quoted, JSON.stringify({ message }), `${message}\n${quoted}`, Buffer.from(message), unarmour(message)];
  expect(forms.map((form) => text(decrypt(form, key)))).toEqual(forms.map(() => "Zoë"));
});

test("the envelope is Perl's", () => {
  const opening = "-----BEGIN COMPRESSED RSA ENCRYPTED MESSAGE-----\nVersion: 1.99\nScheme: Crypt::RSA::ES::OAEP\n\n";
  expect(encrypt("hinge", key).slice(0, opening.length)).toBe(opening);
});

/** An OAEP block of "hinge", with `spoil` done to it before it is masked. */
function oaepBlock(spoil) {
  const block = Buffer.alloc(SIZE);
  block.set(seededBytes("seed", 20), 1);
  block.write("da39a3ee5e6b4b0d3255bfef95601890afd80709", 21, "hex");
  block.write("\x01hinge", SIZE - 6);
  spoil(block);
  mask(block.subarray(21), block.subarray(1, 21), "bigint");
  mask(block.subarray(1, 21), block.subarray(21), "bigint");
  return raw(block);
}
const pkcsBlock = (...start) => raw(Buffer.alloc(SIZE, "x").fill(Buffer.from(start), 0, start.length));
const EIGHT = Array(8).fill(9);

test("every fault of key, length or padding is one error", () => {
  const good = oaepBlock(() => {});
  const bare = (row, scheme, dialect) => () => decrypt(row, key, { armour: false, scheme, dialect });
  expect(text(bare(good)())).toBe("hinge");
  expect(bare(pkcsBlock(0, 2, ...EIGHT, 0), "pkcs1v15")()).toHaveLength(SIZE - 11);
  const faults = [
    () => decrypt(good, keyOf(2048), { armour: false }),
    () => decrypt(encrypt("hinge", keyOf(384)), readKey(keyFiles("bigint-384").private)),
    bare(good, "oaep", "original"),
    ...[good.subarray(1), Buffer.concat([good, Buffer.of(0)]), Buffer.alloc(0)].map((row) => bare(row)),
    ...[0, 255].map((byte) => bare(Buffer.concat([good, Buffer.alloc(SIZE, byte), good]))),
    ...[0, 21, 40, 41, SIZE - 7].map((at) =>
      bare(
        oaepBlock((block) => block.fill(2, at, at + 1)),
        "oaep",
        "bigint",
      ),
    ),
    bare(
      oaepBlock((block) => block.fill(0, 41)),
      "oaep",
      "bigint",
    ),
    ...[
      [1, 2, ...EIGHT, 0],
      [0, 1, ...EIGHT, 0],
      [0, 2, ...EIGHT.slice(1), 0],
      [0, 2],
    ].map((start) => bare(pkcsBlock(...start), "pkcs1v15")),
  ];
  const errors = new Set(faults.map(errorOf).map((error) => JSON.stringify([error, error.message, error.cause])));
  expect([...errors]).toEqual([expect.stringContaining("DECRYPTION_FAILED")]);
});

test("the header can refuse a scheme, and never chooses one", () => {
  const message = encrypt("hinge", key, { scheme: "pkcs1v15" });
  const withScheme = (name) => message.replace(/Scheme: .*\n/, name ? `Scheme: ${name}\n` : "");
  expect(errorOf(() => decrypt(message, key))).toMatchObject({
    code: "OTHER_SCHEME",
    message: expect.stringContaining("pkcs1v15, and oaep"),
  });
  expect(errorOf(() => decrypt(withScheme("Rot13"), key)).code).toBe("OTHER_SCHEME");
  expect(errorOf(() => decrypt(withScheme(), key)).code).toBe("DECRYPTION_FAILED");
  expect(text(decrypt(withScheme(), key, { scheme: "pkcs1v15" }))).toBe("hinge");
});

test.each([
  ["a signature", () => decrypt(sign("x", key), key), "OTHER_SCHEME", /a signature, not a ciphertext/],
  ["another message", () => decrypt(armour({ content: { a: "b" } }), key), "INCONSISTENT_CONTENT", /Cyphertext/],
  ["a text with no message", () => decrypt("Dear Zoë", key), "NO_MESSAGE", /./],
  ["a public key", () => decrypt(encrypt("x", key), createPublicKey(key)), "BAD_KEY", /public/],
  ["a key that is not RSA", () => encrypt("x", generateKeyPairSync("ed25519").publicKey), "BAD_KEY", /ed25519/],
  ["a file in place of a key", () => encrypt("x", keyFiles("bigint-384").public), "BAD_KEY", /readKey/],
  ["an empty plaintext", () => encrypt("", key), "INVALID_INPUT", /empty/],
  ["the plaintext 0", () => encrypt("0", key), "INVALID_INPUT", /zero/],
  ["a lone surrogate", () => encrypt("\ud800", key), "INVALID_INPUT", /surrogate/],
  ["a scheme of signatures", () => encrypt("x", key, { scheme: "pss" }), "INVALID_INPUT", /oaep, pkcs1v15/],
  ["a string for bare bytes", () => decrypt("x", key, { armour: false }), "INVALID_INPUT", /Uint8Array/],
  ["no input", () => decrypt(undefined, key), "INVALID_INPUT", /must be/],
  ["too much plaintext", () => encrypt(new Uint8Array(50 << 20), key), "LIMIT_EXCEEDED", /64 MiB/],
  ["too many blocks", () => decrypt(new Uint8Array(65 << 20), key, { armour: false }), "LIMIT_EXCEEDED", /64 MiB/],
])("%s is refused", (_, run, code, sentence) => {
  const error = errorOf(run);
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(sentence)]);
});
