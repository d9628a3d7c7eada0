import { constants, createPublicKey, generateKeyPairSync, publicEncrypt } from "node:crypto";
import { armour, unarmour } from "@armour/codec";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { AS_TEXT, errorOf, keyFiles, keyOf, recorded, seededBytes, text } from "../test/support.js";
import { decrypt, decryptAsync, encrypt, encryptAsync, readKey, sign } from "./index.js";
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

test("every fault of key or padding is one error", () => {
  const good = oaepBlock(() => {});
  const bare = (row, scheme, dialect) => () => decrypt(row, key, { armour: false, scheme, dialect });
  expect(text(bare(good)())).toBe("hinge");
  expect(bare(pkcsBlock(0, 2, ...EIGHT, 0), "pkcs1v15")()).toHaveLength(SIZE - 11);
  const faults = [
    () => decrypt(encrypt("hinge", keyOf(384)), readKey(keyFiles("bigint-384").private)),
    bare(good, "oaep", "original"),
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

test("a length that the key cannot have written is named, in bytes and not in letters", () => {
  const cut = Buffer.from(encrypt("hinge", key, { armour: false }).subarray(2));
  for (const input of [cut, cut.toString("base64"), cut.toString("hex")]) {
    expect(errorOf(() => decrypt(input, key, { armour: false }))).toMatchObject({
      code: "DECRYPTION_FAILED",
      message: expect.stringMatching(/126 bytes, is no multiple of the key's, 128/),
    });
  }
  expect(errorOf(() => decrypt("\n", key, { armour: false })).message).toContain("empty");
});

test.each(Object.entries(AS_TEXT))("a bare ciphertext is read as %s", (_, write) => {
  const written = write(Buffer.from(encrypt("hinge".repeat(20), key, { armour: false })));
  for (const input of [written, Buffer.from(written), Buffer.from(`\ufeff${written}`, "utf16le")])
    expect(text(decrypt(input, key, { armour: false }))).toBe("hinge".repeat(20));
});

test("a ciphertext that changes dialect half way is refused", async () => {
  const halves = ["original", "bigint"].map((dialect) => encrypt("x".repeat(86 * 40), key, { dialect, armour: false }));
  await expect(decryptAsync(Buffer.concat(halves), key, { armour: false })).rejects.toThrow("decryption failed");
});

test("where both dialects fit, only a padding that is longer by more than three bytes decides", () => {
  const read = (block, dialect) => {
    try {
      return decrypt(block, key, { armour: false, dialect }).length;
    } catch ({ code }) {
      return code;
    }
  };
  // The masks differ only after the label. So about one seed in 256 gives the other dialect a one just there.
  const fittingBoth = (zeros) => {
    for (let seed = 0; ; seed++) {
      const block = oaepBlock((block) => {
        block.set(seededBytes(seed, 20), 1);
        block.set([...Array(zeros).fill(0), 1], 41);
      });
      if (read(block, "original") === 86) return block;
    }
  };
  const doubt = "AMBIGUOUS_DIALECT";
  expect([0, 1, 3, 4].map((zeros) => read(fittingBoth(zeros)))).toEqual([doubt, doubt, doubt, 82]);
});

describe("with pauses", () => {
  const PLAIN = "x".repeat(86 * 3);

  test.each([
    [{ dialect: "original" }, { dialect: "original" }],
    [{ dialect: "bigint" }, { dialect: "bigint" }],
    [{ dialect: "bigint", scheme: "pkcs1v15" }, {}],
  ])("%j is read back, with the dialect that fitted", async (options, told) => {
    const { plain, ...rest } = await decryptAsync(await encryptAsync(PLAIN, key, options), key, {
      scheme: options.scheme,
    });
    expect([text(plain), rest]).toStrictEqual([PLAIN, told]);
  });

  test("progress is told after each block", async () => {
    const told = [];
    const options = { onProgress: (...progress) => told.push(progress) };
    await decryptAsync(await encryptAsync(PLAIN, key, options), key, options);
    expect(told).toEqual([128, 256, 384, 128, 256, 384].map((done) => [done, 384]));
  });

  test("a timer can abort it", async () => {
    const [controller, reason] = [new AbortController(), new Error("enough")];
    const options = { armour: false, signal: controller.signal };
    setTimeout(() => controller.abort(reason));
    await expect(decryptAsync(new Uint8Array(SIZE << 16).fill(1), key, options)).rejects.toBe(reason);
    await expect(encryptAsync(PLAIN, key, options)).rejects.toBe(reason);
  });

  test.each([{ signal: 7 }, { onProgress: "yes" }, { scheme: "pss" }])("%j is a rejection", (options) =>
    expect(encryptAsync(PLAIN, key, options)).rejects.toMatchObject({ code: "INVALID_INPUT" }),
  );
});

test("a short message that would inflate past the limit is refused by the codec, and so is never held", () => {
  const bomb = armour({ content: { Cyphertext: new Uint8Array(65 << 20) }, compress: true, level: 1 });
  expect(errorOf(() => decrypt(bomb, key))).toMatchObject({ code: "LIMIT_EXCEEDED", reason: "content-too-long" });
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

const withExponentOne = createPublicKey({
  key: { kty: "RSA", n: key.export({ format: "jwk" }).n, e: "AQ" },
  format: "jwk",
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
  ["armour for bare bytes", () => decrypt(encrypt("x", key), key, { armour: false }), "INVALID_INPUT", /Base64 or hex/],
  ["a key whose e is 1", () => encrypt("x", withExponentOne), "BAD_KEY", /less than 3/],
  ["no input", () => decrypt(undefined, key), "INVALID_INPUT", /must be/],
  ["too much plaintext", () => encrypt(new Uint8Array(50 << 20), key), "LIMIT_EXCEEDED", /64 MiB/],
  ["too many blocks", () => decrypt(new Uint8Array(65 << 20), key, { armour: false }), "LIMIT_EXCEEDED", /64 MiB/],
])("%s is refused", (_, run, code, sentence) => {
  const error = errorOf(run);
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(sentence)]);
});
