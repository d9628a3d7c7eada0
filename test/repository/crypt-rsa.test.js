// The functions that docs/perl.md gives for Crypt::RSA, as they stand there.
import * as crypto from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as codec from "@armour/codec";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { root } from "../../scripts/workspace.js";

const { constants, createHash, createPrivateKey, generateKeyPairSync, privateDecrypt, publicEncrypt } = crypto;

function fromManual(name) {
  const blocks = readFileSync(join(root, "docs/perl.md"), "utf8").split("```");
  const source = blocks.find((block) => block.startsWith("ts\n") && block.includes(`function ${name}(`));
  const { code } = transformSync(`${source.slice(3)}\nexport { ${name} };`, { loader: "ts", format: "cjs" });
  const module = {};
  new Function("module", "require", code)(module, (id) => ({ "node:crypto": crypto, "@armour/codec": codec })[id]);
  return module.exports[name];
}

const decrypt = fromManual("decrypt");
const keyOf = fromManual("keyOf");

const fixture = (file) => readFileSync(join(import.meta.dirname, "crypt-rsa", file), "utf8");
const jwk = JSON.parse(fixture("throwaway-key.json"));
const key = createPrivateKey({ format: "jwk", key: jwk });
const WRITERS = [
  ["crypt-rsa-1.99.asc", 20],
  ["alt-crypt-rsa-bigint.asc", 1],
];
/** What a block of that key holds: its 128 bytes, less OAEP's 42. */
const FULL_BLOCK = 86;

const messageOf = (blocks, Version = "1.99") =>
  codec.armour({ headers: { Version }, content: { Cyphertext: Buffer.concat(blocks) } });

test.each(WRITERS)("%s is decrypted, and only by a step of %i", (file, step) => {
  expect(decrypt(fixture(file), key).toString()).toBe(fixture("plain.txt"));
  expect(decrypt(fixture(file), key, [step]).toString()).toBe(fixture("plain.txt"));
  expect(() => decrypt(fixture(file), key, [step === 1 ? 20 : 1])).toThrow("not OAEP");
});

test.each(WRITERS)("%s is refused with another key, a changed block or a cut one", (file) => {
  const other = generateKeyPairSync("rsa", { modulusLength: 1024 }).privateKey;
  expect(() => decrypt(fixture(file), other)).toThrow(/key is wrong|too large for modulus/);
  const cyphertext = codec.fieldBytes(codec.unarmour(fixture(file)).content, "Cyphertext");
  expect(() => decrypt(messageOf([cyphertext.with(200, cyphertext[200] ^ 1)]), key)).toThrow("key is wrong");
  expect(() => decrypt(messageOf([cyphertext.subarray(0, -1)]), key)).toThrow("size");
});

test("the label's hash is checked, and before version 1.15 the label is Crypt::RSA", () => {
  const blocks = [publicEncrypt({ key, oaepLabel: Buffer.from("Crypt::RSA") }, Buffer.from("old"))];
  expect(decrypt(messageOf(blocks, "1.14"), key).toString()).toBe("old");
  expect(() => decrypt(messageOf(blocks, "1.99"), key)).toThrow("not OAEP");
});

/** One block by RFC 8017, with a seed that is not random: Node's own OAEP cannot be given one. */
function blockOf(plaintext, number) {
  const sha1 = (...parts) => createHash("sha1").update(Buffer.concat(parts)).digest();
  const masked = (data, seed) => {
    const mask = Buffer.concat([0, 1, 2, 3, 4, 5].map((count) => sha1(seed, Buffer.of(0, 0, 0, count))));
    return data.map((byte, at) => byte ^ mask[at]);
  };
  const seed = sha1(Buffer.from(String(number)));
  const data = masked(
    Buffer.concat([sha1(), Buffer.alloc(FULL_BLOCK - plaintext.length), Buffer.of(1), plaintext]),
    seed,
  );
  const padded = Buffer.concat([Buffer.of(0), masked(seed, data), data]);
  return publicEncrypt({ key, padding: constants.RSA_NO_PADDING }, padded);
}

/** A message of the fork's in which Crypt::RSA's step, too, happens to give valid padding. */
function fittingBothSteps(plaintext) {
  for (let number = 0; number < 5000; number++) {
    const block = blockOf(plaintext, number);
    expect(privateDecrypt(key, block)).toEqual(plaintext);
    try {
      decrypt(messageOf([block]), key, [20]);
      return messageOf([block]);
    } catch {}
  }
  throw new Error("no block fits both steps");
}

test("where both steps fit, the padding's length tells them apart", () => {
  const plaintext = Buffer.from("short");
  expect(decrypt(fittingBothSteps(plaintext), key)).toEqual(plaintext);
});

test("where it cannot, the caller is asked", () => {
  const plaintext = Buffer.alloc(FULL_BLOCK, "x");
  const text = fittingBothSteps(plaintext);
  expect(() => decrypt(text, key)).toThrow("both steps fit");
  expect(decrypt(text, key, [1])).toEqual(plaintext);
});

test("the two primes, in either order, make the key", () => {
  const [p, q] = [jwk.p, jwk.q].map((prime) => BigInt(`0x${Buffer.from(prime, "base64url").toString("hex")}`));
  const { d: _, ...numbers } = jwk;
  expect(keyOf(p, q).export({ format: "jwk" })).toMatchObject(numbers);
  expect(decrypt(fixture("crypt-rsa-1.99.asc"), keyOf(q, p)).toString()).toBe(fixture("plain.txt"));
});

test("Node decrypts PKCS1v15 if its OpenSSL is 3.2 or later, and otherwise refuses", () => {
  const options = { key, padding: constants.RSA_PKCS1_PADDING };
  const roundTrip = () => privateDecrypt(options, publicEncrypt(options, Buffer.from("hello"))).toString();
  if (/^3\.[01]\./.test(process.versions.openssl)) expect(roundTrip).toThrow("RSA_PKCS1_PADDING");
  else expect(roundTrip()).toBe("hello");
});
