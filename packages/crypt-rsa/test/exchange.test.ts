// Both ways with the fork. Random numbers are seeded here, so that what is written today is, byte for byte, what
// Perl was asked about. perl/README.md says how to ask again.
import { execFileSync } from "node:child_process";
import { createHash, createPublicKey } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { unarmour } from "@armour/codec";
import { describe, expect, test, vi } from "vitest";
import { decrypt, encrypt, readKey, sign, verify, writeKey } from "../src/index.js";
import { keyOf, numbersOf, PRIMES, recorded, seededBytes } from "./support.js";

const random = vi.hoisted(() => ({ draws: 0 }));
vi.mock("node:crypto", async (original) => {
  const crypto = await original();
  const draw = (length) =>
    crypto
      .createHash("shake128", { outputLength: length })
      .update(`${random.draws++}`)
      .digest();
  return {
    ...crypto,
    randomFillSync: (bytes) => Object.assign(bytes, draw(bytes.length)),
    randomInt: (least, end) => least + (draw(2).readUInt16BE() % (end - least)),
  };
});

const KEYS = Object.fromEntries(Object.keys(PRIMES).map((bits) => [bits, keyOf(bits)]));
const base64 = (bytes) => Buffer.from(bytes).toString("base64");
const bytesOf = (text) => Buffer.from(text, "base64");
const md5 = (bytes) => createHash("md5").update(bytes).digest("base64");

/** Lengths around the ends of blocks, zeros at either end, and a last block that would be only "0". */
function plaintexts(room) {
  const lengths = [1, room - 1, room, room + 1, 2 * room, 3 * room + 2];
  const zeros = [Buffer.alloc(room + 1), Buffer.alloc(room + 1, "0"), Buffer.from("00")];
  return [...lengths.map((length) => seededBytes(length, length)), ...zeros];
}

const CIPHER_CASES = Object.keys(PRIMES).flatMap((bits) =>
  Object.entries({ oaep: 42, pkcs1v15: 11 }).flatMap(([scheme, overhead]) =>
    plaintexts(Math.ceil(bits / 8) - overhead).map((data, at) => ({ bits, scheme, data, armour: at % 2 === 0 })),
  ),
);

// The fork has RIPEMD-160 only with a module that Debian lacks. openssl.test.ts has it.
const DIGESTS = ["sha1", "md5", "sha224", "sha256", "sha384", "sha512"];
const signatures = Object.keys(PRIMES).flatMap((bits) => {
  const digests = DIGESTS.filter((digest) => bits > 1000 || ["sha1", "md5"].includes(digest));
  const manners = [{ scheme: "pss" }, ...digests.map((digest) => ({ scheme: "pkcs1v15", digest }))];
  return manners.flatMap((manner) => [
    { bits, ...manner, data: Buffer.from("x"), armour: true },
    { bits, ...manner, data: seededBytes(bits, 300), armour: false },
  ]);
});

const IDENTITY = `Zoe O'Brien {"shop"} \\ 'n' => '15', "_d" => "7" }, 'Crypt::RSA::Key::Public' );`;
const FILE_CASES = [0, 1, 2, 3].flatMap((indent) =>
  [0, 1].flatMap((useqq) =>
    [0, 1].map((terse) => {
      const password = (indent + terse) % 2 === 0 ? undefined : "pässword";
      return { bits: 384, indent, useqq, terse, quotekeys: indent === 3 ? 0 : 1, password, identity: IDENTITY };
    }),
  ),
);

/** Compressed text differs from one zlib to the next, so a message is known by what it holds. */
const fingerprint = (written) => md5(typeof written === "string" ? JSON.stringify(unarmour(written)) : written);

const HOSTILE_IDENTITY = `${IDENTITY} Zoë \${\\ die} @{[ die ]} $VAR1 = \r\n\0\x04__END__\\`;

describe("Alt::Crypt::RSA::BigInt", () => {
  const dialect = "bigint";
  random.draws = 0;
  const optionsOf = ({ scheme, digest, armour }) => ({ scheme, digest, armour, dialect });
  const writtenBy = (write, cases) =>
    cases.map((each) => ({ ...each, written: write(each.data, KEYS[each.bits], optionsOf(each)) }));
  const questions = {
    decrypt: writtenBy(encrypt, CIPHER_CASES),
    verify: writtenBy(sign, signatures),
    // Perl writes that last block of "0" no better than it reads it.
    encrypt: CIPHER_CASES.filter(({ bits, data }) => bits < 1024 && !/^0{3}/.test(data.toString())),
    sign: signatures,
    files: FILE_CASES,
    load: Object.entries(KEYS).map(([bits, key]) => ({
      bits,
      scheme: "oaep",
      data: Buffer.from("Three hinges"),
      private: writeKey(key, { identity: HOSTILE_IDENTITY }),
      public: writeKey(createPublicKey(key), { identity: HOSTILE_IDENTITY }),
    })),
  };
  if (process.env.RECORD_PERL) record(questions);
  const answers = recorded("exchange-bigint");

  test("Perl decrypts what is written", () => {
    expect(answers.decrypt).toEqual(questions.decrypt.map(({ written, data }) => [fingerprint(written), md5(data)]));
  });

  test("Perl verifies what is signed", () => {
    expect(answers.verify).toEqual(questions.verify.map(({ written }) => [fingerprint(written), true]));
  });

  test("what Perl encrypts is decrypted", () => {
    for (const [at, each] of questions.encrypt.entries()) {
      expect(base64(decrypt(bytesOf(answers.encrypt[at]), KEYS[each.bits], optionsOf(each)))).toBe(base64(each.data));
    }
  });

  test("what Perl signs is verified", () => {
    for (const [at, each] of signatures.entries()) {
      expect(verify(each.data, bytesOf(answers.sign[at]), KEYS[each.bits], optionsOf(each))).toBe(true);
    }
  });

  test("key files are read under every setting of Data::Dumper, whatever the identity says", () => {
    const { n, e, d } = numbersOf(KEYS[384]);
    for (const [at, { password }] of FILE_CASES.entries()) {
      expect(numbersOf(readKey(answers.files[at].public))).toEqual({ n, e });
      expect(numbersOf(readKey(answers.files[at].private, { password }))).toMatchObject({ n, e, d });
    }
  });

  test("Perl loads both key files that are written, and does all four jobs with them", () => {
    for (const [at, { bits, data, ...files }] of questions.load.entries()) {
      const { loaded, ciphertext, signature, ...seen } = answers.load[at];
      const identity = base64(HOSTILE_IDENTITY);
      expect(loaded).toBe(md5(files.private + files.public).replace(/=+$/, ""));
      expect(seen).toEqual({ identities: [identity, identity], checked: true, plain: base64(data), verified: true });
      expect(base64(decrypt(ciphertext, KEYS[bits], { dialect }))).toBe(base64(data));
      expect(verify(data, signature, KEYS[bits], { dialect })).toBe(true);
    }
  });
});

function record(questions) {
  const folder = join(import.meta.dirname, "perl");
  const ask = (task) => {
    const list = questions[task].map(({ bits, data, written, ...rest }) => {
      return { ...rest, task, primes: PRIMES[bits], data: data && base64(data), written: written && base64(written) };
    });
    return JSON.parse(execFileSync("perl", [join(folder, "oracle.pl")], { input: JSON.stringify(list) }));
  };
  const verdicts = (task, shorten) =>
    ask(task).map((answer, at) => [fingerprint(questions[task][at].written), shorten(answer)]);
  const answers = {
    decrypt: verdicts("decrypt", (plain) => plain && md5(bytesOf(plain))),
    verify: verdicts("verify", Boolean),
    ...Object.fromEntries(["encrypt", "sign", "files", "load"].map((task) => [task, ask(task)])),
  };
  writeFileSync(join(folder, "exchange-bigint.json"), `${JSON.stringify(answers, null, 2)}\n`);
}
