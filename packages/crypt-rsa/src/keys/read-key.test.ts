import { createPublicKey, generateKeyPairSync } from "node:crypto";
import { isArmourError } from "@armour/codec";
import fc from "fast-check";
import { expect, test } from "vitest";
import { errorOf, keyFiles, keyOf, numbersOf, recorded } from "../../test/support.js";
import { readKey } from "../index.js";

const { keys } = recorded("written");
const plain = keyFiles("original-384");
const locked = keyFiles("bigint-locked");
const { password } = locked;
const modulusOf = (...args) => String(numbersOf(readKey(...args)).n);

const SAVED = {
  "as written": (text) => text,
  "with CRLF and a BOM": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "in UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "in big-endian UTF-16 with no BOM": (text) => Buffer.from(text, "utf16le").swap16(),
  "in a letter": (text) => `It's here, "bless( {} )" and all:\n\n${text}\nDon't lose it.`,
  "wrapped, in a quoted reply": (text) => text.replace(/\w{70}/g, "$&\n").replace(/^/gm, "> > "),
  twice: (text) => text + text,
};

test.each(keys.filter(({ refused }) => !refused))("the files of $name are read however they are saved", (key) => {
  for (const save of Object.values(SAVED)) {
    expect(modulusOf(save(key.public))).toBe(key.n);
    expect(modulusOf(save(key.private), { password: key.password })).toBe(key.n);
  }
});

test("of both halves in one text, the private one is given", () => {
  expect(readKey(plain.public + plain.private).type).toBe("private");
});

test("what does not bear on the numbers may be missing", () => {
  expect(modulusOf(plain.public.replace(/'Orders.*'/, ""))).toBe(plain.n);
  expect(modulusOf(plain.private.replace(/('_[pq]' => )'\d+'/g, "$1undef").replace("'_e'", "'_x'"))).toBe(plain.n);
});

const key = keyOf(389);
const pemOf = (type, more) => key.export({ type, format: "pem", ...more });
const lockedPem = (type) => pemOf(type, { cipher: "aes-128-cbc", passphrase: password });

test.each(["pkcs8", "pkcs1"])("PEM of the type %s is read, locked or not", (type) => {
  const publicPem = createPublicKey(key).export({ type: type === "pkcs8" ? "spki" : type, format: "pem" });
  for (const save of Object.values(SAVED)) {
    expect(readKey(save(pemOf(type))).equals(key)).toBe(true);
    expect(readKey(save(publicPem)).equals(createPublicKey(key))).toBe(true);
  }
  expect(readKey(lockedPem(type), { password: Buffer.from(password) }).equals(key)).toBe(true);
  expect(errorOf(() => readKey(lockedPem(type))).code).toBe("PASSWORD_NEEDED");
  expect(errorOf(() => readKey(lockedPem(type), { password: "other" })).code).toBe("WRONG_PASSWORD");
});

test.each([
  ["no password", locked.private, undefined, "PASSWORD_NEEDED", /locked/],
  ["another password", locked.private, "other", "WRONG_PASSWORD", /password/],
  ["an empty password", locked.private, "", "WRONG_PASSWORD", /password/],
  ["a changed locked number", locked.private.replace(/('_d' => '.{80})./, "$1ab1"), password, "BAD_KEY", /damaged/],
  ["a changed digest", locked.private.replace(/('_d' => 'Blowfish )..../, "$1AAAA"), password, "BAD_KEY", /damaged/],
  ["another cipher", keyFiles("bigint-locked-des").private, undefined, "BAD_KEY", /DES/],
  ["a lost end", plain.private.slice(0, -20), undefined, "BAD_KEY", /cut short/],
  ["a lost start", plain.private.slice(200), undefined, "BAD_KEY", /cut short/],
  ["a cut private key after its public one", plain.public + plain.private.slice(0, 500), "", "BAD_KEY", /cut short/],
  ["a changed digit", plain.private.replace("'_p' => '4", "'_p' => '5"), undefined, "BAD_KEY", /agree/],
  ["code for a number", plain.public.replace("65537", "system('id')"), undefined, "BAD_KEY", /not a number/],
  ["arithmetic for a number", plain.public.replace("65537", "3 + 65534"), undefined, "BAD_KEY", /not a number/],
  ["two keys", plain.public + locked.public, undefined, "BAD_KEY", /several/],
  ["another class", plain.public.replace("RSA::Key::Public", "DSA::Key"), undefined, "BAD_KEY", /./],
  ["a cut PEM", pemOf("pkcs8").slice(0, 200), undefined, "BAD_KEY", /cut short/],
  ["a cut locked PEM", lockedPem("pkcs8").slice(0, 200), password, "BAD_KEY", /cut short/],
  [
    "a key that is not RSA",
    generateKeyPairSync("ed25519").publicKey.export({ type: "spki", format: "pem" }),
    undefined,
    "BAD_KEY",
    /ed25519/,
  ],
  ["a private key of SSH1", "SSH PRIVATE KEY FILE FORMAT 1.1\n\0\0", undefined, "BAD_KEY", /SSH1/],
  ["a public key of SSH1", `384 65537 ${plain.n} orders`, undefined, "BAD_KEY", /SSH1/],
  ["an empty file", "", undefined, "BAD_KEY", /no key/],
  ["a file over 1 MiB", plain.public.padEnd(2 ** 20 + 1), undefined, "LIMIT_EXCEEDED", /1 MiB/],
  ["a huge modulus", plain.public.replace(plain.n, "7".repeat(900_000)), undefined, "LIMIT_EXCEEDED", /16384 bits/],
  ["no text", 7, undefined, "INVALID_INPUT", /must be/],
])("%s is refused", (_, file, password, code, sentence) => {
  const error = errorOf(() => readKey(file, { password }));
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(sentence)]);
});

test.each(["'", '"', "\\'", "{", "bless( {", "bless( ", "'n' => ", " ", "> ", "1"])(
  "a megabyte of %j is refused",
  (piece) => {
    const file = `bless( { '_n' => ${piece.repeat(1_000_000 / piece.length)}`;
    expect(errorOf(() => readKey(file)).code).toBe("BAD_KEY");
  },
);

// For a longer run: FUZZ_RUNS=200000 FUZZ_SEED=2
test("a changed file gives its own key or one of our errors, and never shows a number", { timeout: 0 }, () => {
  const marks = ["'", '"', "\\", "{", "}", ",", "=>", "bless( {", "'_n'", "undef", "7", "a", " ", "\n", "\0", ""];
  const change = fc.tuple(fc.nat(5000), fc.constantFrom(0, 1, 2, 40, 600), fc.constantFrom(...marks));
  const files = ["original-384", "bigint-384", "original-locked-randomiv", "bigint-locked"].map(keyFiles);
  const property = fc.property(fc.constantFrom(...files), fc.array(change, { maxLength: 4 }), (key, changes) => {
    let file = key.private;
    for (const [place, lost, mark] of changes) {
      const at = place % (file.length + 1);
      file = file.slice(0, at) + mark + file.slice(at + lost);
    }
    try {
      return modulusOf(file, { password }) === key.n;
    } catch (error) {
      return isArmourError(error) && !/\d{6}|throwaway/.test(error.message);
    }
  });
  fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 400) });
});
