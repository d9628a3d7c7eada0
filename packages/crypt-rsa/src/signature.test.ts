import { constants, createPublicKey, privateEncrypt, publicDecrypt } from "node:crypto";
import { expect, test } from "vitest";
import { AS_TEXT, errorOf, keyFiles, keyOf, recorded } from "../test/support.js";
import { encrypt, readKey, sign, verify } from "./index.js";

const key = keyOf(389);
const bytesOf = (base64) => new Uint8Array(Buffer.from(base64, "base64"));

test.each(recorded("written").signatures)("Perl's signature %# ($key, $scheme) holds for its data alone", (each) => {
  const options = { scheme: each.scheme, digest: each.digest, armour: each.text !== undefined };
  const [data, signature] = [bytesOf(each.data), each.text ?? bytesOf(each.bare)];
  const signer = readKey(keyFiles(each.key).public);
  const verdicts = [
    [data, signer],
    [data.subarray(1), signer],
    [data, keyOf(384)],
  ].map(([data, key]) => verify(data, signature, key, options));
  expect(verdicts).toEqual([true, false, false]);
});

test("a dialect that is named is the only one tried", () => {
  const signature = sign("Pay 10", key, { dialect: "bigint" });
  const verdicts = [undefined, "bigint", "original"].map((dialect) => verify("Pay 10", signature, key, { dialect }));
  expect(verdicts).toEqual([true, true, false]);
});

test.each(Object.entries(AS_TEXT))("a bare signature is read as %s", (_, write) => {
  const written = write(Buffer.from(sign("Pay 10", key, { armour: false })));
  const holds = (data, signature) => verify(data, signature, key, { armour: false });
  expect([holds("Pay 10", written), holds("Pay 10", Buffer.from(written)), holds("Pay 99", written)]).toEqual([
    true,
    true,
    false,
  ]);
});

test("a character too many is not passed over", () => {
  const small = keyOf(384);
  const signature = Buffer.from(sign("Pay 10", small, { armour: false }));
  for (const form of ["hex", "base64"])
    expect(verify("Pay 10", Buffer.from(`${signature.toString(form)}A`), small, { armour: false })).toBe(false);
});

test("every byte of a PSS block counts", () => {
  const raw = { key, padding: constants.RSA_NO_PADDING };
  const block = publicDecrypt(raw, sign("Pay 10", key, { armour: false }));
  const holds = (block) => verify("Pay 10", privateEncrypt(raw, block), key, { armour: false });
  expect(holds(block)).toBe(true);
  expect([...block.keys()].filter((at) => holds(block.with(at, block[at] ^ 1)))).toEqual([]);
});

test.each(["pss", "pkcs1v15"])("under %s a block of the wrong length, or past the modulus, is false", (scheme) => {
  const options = { scheme, armour: false };
  const good = sign("Pay 10", key, options);
  const blocks = [good, good.subarray(1), Uint8Array.of(0, ...good), new Uint8Array(0), good.slice().fill(255)];
  expect(blocks.map((block) => verify("Pay 10", block, key, options))).toEqual([true, false, false, false, false]);
});

test("another digest is false, even one that the key is too short for", () => {
  const signature = sign("Pay 10", key, { scheme: "pkcs1v15", digest: "md5" });
  const holds = (digest) => verify("Pay 10", signature, key, { scheme: "pkcs1v15", digest });
  expect(["md5", "sha1", "sha512"].map(holds)).toEqual([true, false, false]);
});

test.each([
  ["a text with no signature", () => verify("x", "Dear Zoë", key), "NO_MESSAGE", /./],
  ["a ciphertext", () => verify("x", encrypt("x", key), key), "OTHER_SCHEME", /a ciphertext, not a signature/],
  ["another scheme", () => verify("x", sign("x", key, { scheme: "pkcs1v15" }), key), "OTHER_SCHEME", /pkcs1v15/],
  ["MD2", () => sign("x", key, { scheme: "pkcs1v15", digest: "md2" }), "INVALID_INPUT", /MD2/],
  ["a digest for PSS", () => sign("x", key, { digest: "sha256" }), "INVALID_INPUT", /pkcs1v15/],
  ["a digest too long for the key", () => sign("x", key, { scheme: "pkcs1v15", digest: "sha512" }), "BAD_KEY", /short/],
  ["too much data", () => sign(new Uint8Array(2 ** 30 + 1), key), "LIMIT_EXCEEDED", /1024 MiB/],
  ["a public key", () => sign("x", createPublicKey(key)), "BAD_KEY", /public/],
])("%s is refused", (_, run, code, sentence) => {
  const error = errorOf(run);
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(sentence)]);
});
