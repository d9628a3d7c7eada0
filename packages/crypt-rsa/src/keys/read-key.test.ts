import { createPublicKey, generateKeyPairSync } from "node:crypto";
import { rootCertificates } from "node:tls";
import { isArmourError } from "@armour/codec";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { errorOf, keyFiles, keyOf, numbersOf, otherToolsFile, recorded } from "../../test/support.js";
import { keyFromNumbers, readKey, writeKey } from "../index.js";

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
  "in JSON": (text) => JSON.stringify({ id: "it's 7", key: text.replaceAll("\n", "\r\n") }),
  "in JSON that escapes more": (text) => JSON.stringify(text).replaceAll("/", "\\/").replaceAll("'", "\\u0027"),
  "in JSON in JSON": (text) => JSON.stringify({ settings: JSON.stringify({ key: text }) }),
  "in .env": (text) => `A=1\nKEY=${JSON.stringify(text).replaceAll("$", "\\$")}\n`,
  "in SQL": (text) => `INSERT INTO keys VALUES ('', '${text.replaceAll("'", "''")}');`,
  "in MySQL's dump": (text) => `VALUES (1,'${text.replace(/['"\\]/g, "\\$&").replaceAll("\n", "\\n")}');`,
  "in a shell's quotes": (text) => `export KEY='${text.replaceAll("'", "'\\''")}'`,
  "on one line": (text) => text.replaceAll("\n", " "),
  "with no line breaks": (text) => text.replaceAll("\n", ""),
  "with CR alone": (text) => text.replaceAll("\n", "\r"),
  "with empty lines": (text) => text.replaceAll("\n", "\n\n"),
  "under Base64": (text) => `${btoa(text)}\n`,
};

test.each(keys.filter(({ refused }) => !refused))("the files of $name are read however they are saved", (key) => {
  for (const [way, save] of Object.entries(SAVED)) {
    expect(modulusOf(save(key.public)), way).toBe(key.n);
    expect(modulusOf(save(key.private), { password: key.password }), way).toBe(key.n);
  }
});

test("a dump in a string is read whichever number is last, and with a quote in its identity", () => {
  const { n, e, d, p, q } = numbersOf(readKey(plain.private));
  const members = Object.entries({ n, e, d, p, q }).map(([name, number]) => `'_${name}' => '${number}'`);
  for (const at of members.keys()) {
    const numbers = [...members.slice(at), ...members.slice(0, at)].join(",\n");
    const dump = `bless( {\n'Identity' => 'O\\'Neil "shop" \\\\',\n'private' => {\n${numbers}\n}\n}, 'Crypt::RSA::Key::Private' );\n`;
    for (const [way, save] of Object.entries(SAVED)) expect(modulusOf(save(dump)), way).toBe(plain.n);
  }
});

test.each([17n, 2n ** 61n - 1n])("a private dump that has lost its e of %s gives it from the primes", (e) => {
  const { p, q } = numbersOf(keyOf(1023));
  const key = keyFromNumbers({ p, q, e });
  const dump = writeKey(key).replace(/'_e' => '\d+',/, "");
  for (const file of [dump, dump.replace("'_p'", "'_x'")]) expect(numbersOf(readKey(file)).e).toBe(e);
  for (let step = 2n; step < 20n; step += 2n) {
    const damaged = dump.replace(/(?<='_d' => ')\d+/, (d) => String(BigInt(d) + step));
    expect(errorOf(() => readKey(damaged)).code).toBe("BAD_KEY");
  }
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
  for (const [way, save] of Object.entries(SAVED)) {
    expect(readKey(save(pemOf(type))).equals(key), way).toBe(true);
    expect(readKey(save(publicPem)).equals(createPublicKey(key)), way).toBe(true);
    expect(readKey(save(lockedPem(type)), { password: Buffer.from(password) }).equals(key), way).toBe(true);
  }
  expect(errorOf(() => readKey(lockedPem(type))).code).toBe("PASSWORD_NEEDED");
  expect(errorOf(() => readKey(lockedPem(type), { password: "other" })).code).toBe("WRONG_PASSWORD");
});

const publicKey = createPublicKey(key);
const jwkOf = (half) =>
  JSON.stringify({ kid: "Ann's key", key_ops: ["sign"], ...half.export({ format: "jwk" }) }, null, 2);

test("JWK is read, alone or in a set", () => {
  for (const [way, save] of Object.entries(SAVED)) {
    for (const half of [key, publicKey]) expect(readKey(save(jwkOf(half))).equals(half), way).toBe(true);
  }
  expect(readKey(jwkOf(keyOf(2048)).replace(/[\w-]{70}/g, "$&\n")).equals(keyOf(2048))).toBe(true);
  expect(readKey(`{"keys": [${jwkOf(publicKey)}, ${jwkOf(key)}]}`).equals(key)).toBe(true);
});

test.each([
  [key, { type: "pkcs8" }],
  [key, { type: "pkcs8", cipher: "aes-128-cbc", passphrase: password }],
  [key, { type: "pkcs1" }],
  [publicKey, { type: "spki" }],
  [publicKey, { type: "pkcs1" }],
])("DER %# is read, as bytes, Base64 or hex", (half, options) => {
  const der = half.export({ format: "der", ...options });
  for (const file of [der, der.toString("base64"), der.toString("hex")])
    expect(readKey(file, { password }).equals(half)).toBe(true);
  expect(errorOf(() => readKey(der.subarray(0, -9), { password })).code).toBe("BAD_KEY");
});

test.each(["pkcs8", "pkcs1"])("a private PEM of the type %s with any character changed is refused", (type) => {
  const pem = pemOf(type);
  const places = [...pem.matchAll(/(?<=^[^-]*-----[^-]*-----\n[^-]*)[\w+/]/g)].map(({ index }) => index);
  const taken = places.flatMap((at) => {
    try {
      return [readKey(pem.slice(0, at) + (pem[at] === "A" ? "B" : "A") + pem.slice(at + 1))];
    } catch ({ code }) {
      return code === "BAD_KEY" ? [] : [code];
    }
  });
  // A few characters are outside the numbers, such as that of a version which Node does not look at.
  expect([places.length > 300, taken.length < 5]).toEqual([true, true]);
  for (const each of taken) expect(numbersOf(each)).toEqual(numbersOf(key));
});

describe("of the keys in one file", () => {
  const formsOf = (half) => {
    const pem = half.export({ type: half.type === "private" ? "pkcs8" : "spki", format: "pem" });
    return [pem, jwkOf(half), writeKey(half), JSON.stringify(writeKey(half)), JSON.stringify(pem)];
  };
  const pairs = (one, other) =>
    formsOf(one).flatMap((first) => formsOf(other).flatMap((second) => [`${first}\n${second}`, `${second}\n${first}`]));
  const other = keyOf(384);
  const certificate = `${otherToolsFile("certificate")}`;

  test("a private one wins over any public one", () => {
    for (const file of [...pairs(key, publicKey), ...pairs(key, createPublicKey(other)), certificate + pemOf("pkcs8")])
      expect(readKey(file).equals(key)).toBe(true);
  });

  test("two forms of one are one", () => {
    for (const half of [key, publicKey])
      for (const file of pairs(half, half)) expect(readKey(file).equals(half)).toBe(true);
  });

  test("the first certificate counts", () => {
    expect(readKey(certificate + rootCertificates.slice(0, 9).join("\n")).equals(readKey(certificate))).toBe(true);
  });

  test("any other two are several", () => {
    const files = [
      ...pairs(key, other),
      ...pairs(publicKey, createPublicKey(other)),
      ...pairs(publicKey, keyFromNumbers({ n: numbersOf(key).n, e: 3n })),
      certificate + plain.public,
      locked.private + lockedPem("pkcs8"),
      plain.private + pemOf("pkcs8", { cipher: "aes-128-cbc", passphrase: "another" }),
    ];
    for (const file of files) expect(errorOf(() => readKey(file, { password })).message, file).toContain("several");
  });

  test("a BEGIN line that is only mentioned is none", () => {
    const letter = `Never send what starts with -----BEGIN PRIVATE KEY----- to anyone.\n${formsOf(publicKey)[0]}`;
    expect(readKey(letter).equals(publicKey)).toBe(true);
  });
});

test("what other tools saved is read", () => {
  const n = modulusOf(otherToolsFile("certificate"));
  for (const name of ["pkcs12-as-pem", "powershell-json", "dotnet-json"])
    expect(modulusOf(otherToolsFile(name))).toBe(n);
  expect(readKey(otherToolsFile("three-primes")).type).toBe("private");
});

test.each([
  ["openssh-private", /OpenSSH.*ssh-keygen -p/],
  ["openssh-public", /OpenSSH.*ssh-keygen -e/],
  ["pkcs12", /PKCS #12.*openssl pkcs12/],
  ["xml", /\.NET.*FromXmlString/],
  ["stored", /Storable.*retrieve/],
  ["stored-public", /Storable/],
  ["frozen", /Storable.*thaw/],
  ["ssh1-private", /SSH1.*bless it into Crypt::RSA::Key::Private/],
  ["ssh1-public", /SSH1/],
  ["des-pem", /Node lacks.*openssl pkey/],
])("%s is named, with a way on", (name, sentence) => {
  const error = errorOf(() => readKey(otherToolsFile(name), { password: "pw" }));
  expect([error.code, error.message]).toEqual(["BAD_KEY", expect.stringMatching(sentence)]);
});

const spkiOf = (whole) => createPublicKey(whole).export({ type: "spki", format: "pem" });
const withoutLine = (pem) => pem.split("\n").toSpliced(5, 1).join("\n");

test.each([
  ["a locked PEM that has lost a line", withoutLine(lockedPem("pkcs8")), password, "BAD_KEY", /cut short/],
  ["the same under the older lock", withoutLine(lockedPem("pkcs1")), password, "WRONG_PASSWORD", /damaged, or else/],
  ["a cut private PEM beside a public key", plain.public + pemOf("pkcs8").slice(0, 200), "", "BAD_KEY", /cut short/],
  ["a public PEM with a character too many", spkiOf(keyOf(384)).replace("\n-----END", "A$&"), "", "BAD_KEY", /damaged/],
  ["a JWK with a wrong character", jwkOf(publicKey).replace('"n": "', "$&*"), undefined, "BAD_KEY", /damaged/],
  ["a JWK that is no JSON", jwkOf(publicKey).replace("AQAB", 'AQA"B'), undefined, "BAD_KEY", /damaged/],
  ["a JWK that has lost its d", jwkOf(key).replace('"d"', '"x"'), undefined, "BAD_KEY", /lacks/],
  [
    "a backslash in a number",
    JSON.stringify(plain.public).replace("'n' => '2", "$&\\1"),
    "",
    "BAD_KEY",
    /not a number/,
  ],
  ["no password", locked.private, undefined, "PASSWORD_NEEDED", /locked/],
  ["another password", locked.private, "other", "WRONG_PASSWORD", /password/],
  ["an empty password", locked.private, "", "WRONG_PASSWORD", /password/],
  ["a changed locked number", locked.private.replace(/('_d' => '.{80})./, "$1ab1"), password, "BAD_KEY", /damaged/],
  ["a changed digest", locked.private.replace(/('_d' => 'Blowfish )..../, "$1AAAA"), password, "BAD_KEY", /damaged/],
  ["another cipher", keyFiles("bigint-locked-des").private, undefined, "BAD_KEY", /DES.*Cipher\("Blowfish"\)/],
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
  ["an empty file", "", undefined, "BAD_KEY", /no key/],
  ["a file over 1 MiB", plain.public.padEnd(2 ** 20 + 1), undefined, "LIMIT_EXCEEDED", /1 MiB/],
  ["a huge modulus", plain.public.replace(plain.n, "7".repeat(900_000)), undefined, "LIMIT_EXCEEDED", /16384 bits/],
  ["no text", 7, undefined, "INVALID_INPUT", /must be/],
])("%s is refused", (_, file, password, code, sentence) => {
  const error = errorOf(() => readKey(file, { password }));
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(sentence)]);
});

test.each(["'", '"', "\\'", "{", "bless( {", "bless( ", "'n' => ", " ", "> ", "1", "-", "\\", '"n" ', "''Crypt::RSA"])(
  "a megabyte of %j is refused",
  (piece) => {
    for (const start of ["bless( { '_n' => ", "-----BEGIN PUBLIC KEY-----", '{"kty": "RSA", ', ""])
      expect(errorOf(() => readKey(start + piece.repeat(1_000_000 / piece.length))).code).toBe("BAD_KEY");
  },
);

// For a longer run: FUZZ_RUNS=200000 FUZZ_SEED=2
test("a changed private file gives its own key or one of our errors, and never shows a number", { timeout: 0 }, () => {
  const marks = [
    "'",
    '"',
    "\\",
    "{",
    "}",
    ",",
    "=>",
    "bless( {",
    "'_n'",
    "undef",
    "7",
    "a",
    " ",
    "\n",
    "\0",
    "-----",
    "",
  ];
  const change = fc.tuple(fc.nat(5000), fc.constantFrom(0, 1, 2, 40, 600), fc.constantFrom(...marks));
  const dumps = ["original-384", "bigint-384", "original-locked-randomiv", "bigint-locked"].map(keyFiles);
  const others = [pemOf("pkcs1"), pemOf("pkcs8"), lockedPem("pkcs1"), jwkOf(key)];
  const ders = ["pkcs1", "pkcs8"].map((type) => key.export({ type, format: "der" }).toString("latin1"));
  const ways = ["as written", "in JSON", "in SQL", "under Base64"].map((way) => SAVED[way]);
  const files = [...dumps.map((each) => each.private), ...others].flatMap((file) => ways.map((save) => save(file)));
  const read = (file) => numbersOf(readKey(Buffer.from(file, "latin1"), { password }));
  const cases = [...files, ...ders].map((file) => ({ file, ...read(file) }));
  const property = fc.property(fc.constantFrom(...cases), fc.array(change, { maxLength: 4 }), (each, changes) => {
    let { file } = each;
    for (const [place, lost, mark] of changes) {
      const at = place % (file.length + 1);
      file = file.slice(0, at) + mark + file.slice(at + lost);
    }
    try {
      const { n, e } = read(file);
      return n === each.n && e === each.e;
    } catch (error) {
      return isArmourError(error) && !/\d{6}|[\w+/]{32}|throwaway/.test(error.message);
    }
  });
  fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 800) });
});
