import { createPrivateKey, createPublicKey } from "node:crypto";
import { statSync } from "node:fs";
import { armour, unarmour } from "@armour/codec";
import { decrypt, encrypt, readKey, sign, verify, writeKey } from "@armour/crypt-rsa";
import { describe, expect } from "vitest";
import { breakChecksum, has, noise, ONE } from "./command.js";
import { ciphertexts, FOR_LOCKED, filesOf, KEY, LOCKED, ORDER, PLAIN, SHOP, signatures, test } from "./rsa.js";

const linesOf = ({ out }) =>
  out
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

describe("decrypt", () => {
  test("gives the plaintext of Perl's message, from a file, or quoted and with its copy", ({ rsa }) => {
    expect(rsa("decrypt -k k.private order.asc")).toMatchObject({ status: 0, out: PLAIN, err: "" });
    expect(rsa("decrypt -k k.private", ORDER + ORDER.replace(/^/gm, "> ")).out).toBe(PLAIN);
  });

  test("takes one of several with --message", ({ rsa }) => {
    expect(rsa("decrypt -k k.private", ONE + ORDER)).toMatchObject({ status: 2, out: "" });
    expect(rsa("decrypt -k k.private --message 2", ONE + ORDER).out).toBe(PLAIN);
  });

  test("asks for the dialect where both fit", ({ box, rsa }) => {
    const { bare, plain, key } = ciphertexts.find(({ ambiguous }) => ambiguous);
    box.write("k.private", filesOf(key).private);
    const run = (more) => rsa(`decrypt -k k.private --bare${more}`, Buffer.from(bare, "base64"));
    expect(run("")).toMatchObject({ status: 1, out: "", err: expect.stringContaining("--dialect") });
    expect(run(" --dialect bigint").bytes.toString("base64")).toBe(plain);
  });

  test("--each writes a file for each message, and goes on after a bad one", ({ box, rsa }) => {
    box.write("inbox.mbox", [ORDER, FOR_LOCKED, breakChecksum(ORDER), sign("x", KEY), encrypt("Two", KEY)].join("\n"));
    const { status, err } = rsa("decrypt -k k.private --each -d out inbox.mbox order.asc");
    expect([status, err]).toEqual([1, expect.stringContaining("3 messages written, 3 failed")]);
    const outputs = box.files().filter((name) => name.startsWith("out/"));
    const contents = Object.fromEntries(outputs.map((name) => [name, `${box.read(name)}`]));
    expect(contents).toEqual({ "out/inbox-1": PLAIN, "out/inbox-5": "Two", "out/order-1": PLAIN });
  });

  test("--each takes bare files too", ({ box, rsa }) => {
    box.write("a.bin", encrypt("One", KEY, { armour: false }));
    box.write("b.bin", "no ciphertext");
    expect(rsa("decrypt -k k.private --bare --each a.bin b.bin a.bin")).toMatchObject({ status: 1, out: "OneOne" });
    expect(rsa("decrypt -k k.private --bare --each -d out b.bin a.bin").status).toBe(1);
    expect(box.files().filter((name) => name.startsWith("out/"))).toEqual(["out/a-1"]);
  });

  test("--json gives each plaintext with its place and dialect", ({ box, rsa }) => {
    const bytes = Uint8Array.of(0, 255);
    box.write("two", `Dear Ann,\n${encrypt(bytes, KEY, { dialect: "bigint" })}${ORDER}`);
    const lines = [
      { file: "two", line: 2, dialect: "bigint", base64: "AP8=" },
      { file: "two", line: 11, dialect: "original", text: PLAIN },
    ];
    for (const each of ["", " --each"]) expect(linesOf(rsa(`decrypt -k k.private --json two${each}`))).toEqual(lines);
    const bare = encrypt("Zoë\n", KEY, { scheme: "pkcs1v15", armour: false });
    expect(rsa("decrypt -k k.private --json --bare --scheme pkcs1v15", bare).out).toBe(
      '{"file":"<stdin>","text":"Zoë\\n"}\n',
    );
  });

  test.skipIf(!has("script"))("--each tells a person how many messages it opened", ({ box, rsa }) => {
    box.write("mixed", `${ORDER}${btoa("a bare row")}\n${ORDER}`);
    expect(box.terminal("armour rsa decrypt -k k.private --each mixed > out").shown).toBe(
      "armour: 2 messages opened\n",
    );
    expect(rsa("decrypt -k k.private --each mixed").err).toBe("");
  });

  test("a ciphertext that changes dialect half way is refused", ({ rsa }) => {
    const halves = ["original", "bigint"].map((dialect) => encrypt(noise(86 * 32), KEY, { dialect, armour: false }));
    expect(rsa("decrypt -k k.private --bare", Buffer.concat(halves))).toMatchObject({ status: 1, out: "" });
  });

  test("a signal ends long work, and leaves no file", async ({ box, rsa: _ }) => {
    box.write("long", new Uint8Array(32 << 20).fill(1));
    const before = box.files();
    const { child, ended } = box.start("rsa decrypt -k k.private --bare long -o out".split(" "));
    await expect.poll(() => box.files().length, { timeout: 30_000 }).toBe(before.length + 1);
    child.kill("SIGINT");
    expect([(await ended).signal, box.files()]).toEqual(["SIGINT", before]);
  });

  test("one bad block in a long ciphertext means no output", ({ rsa }) => {
    const row = encrypt(noise(10_000), KEY, { armour: false });
    for (const at of [5, row.length - 5]) {
      const run = rsa("decrypt -k k.private --bare", row.with(at, row[at] ^ 1));
      expect(run).toMatchObject({ status: 1, out: "", err: expect.stringContaining("decryption failed") });
    }
  });
});

test.for([
  ["", {}, 86],
  [" --dialect bigint", { dialect: "bigint" }, 86],
  [" --scheme pkcs1v15", { scheme: "pkcs1v15" }, 117],
  [" --bare", { armour: false }, 86],
])("long work with%s is what the library does in one call", ([flags, options, room], { rsa }) => {
  const plain = Buffer.concat([noise(96 * room), Buffer.from("0")]);
  const { bytes } = rsa(`encrypt -k k.public${flags}`, plain);
  expect(plain.equals(decrypt(bytes, KEY, options))).toBe(true);
  expect(rsa(`decrypt -k k.private${flags}`, bytes).bytes.equals(plain)).toBe(true);
  const shapeOf = (output) => {
    if (options.armour === false) return output.length;
    const { content, ...envelope } = unarmour(output);
    return [envelope, content.get("Cyphertext").length];
  };
  expect(shapeOf(bytes)).toEqual(shapeOf(encrypt(plain, KEY, options)));
});

describe("signatures", () => {
  test.for(signatures.filter(({ key }) => key === SHOP.name))("Perl's $scheme is verified", (each, { box, rsa }) => {
    box.write("sig", each.text ?? Buffer.from(each.bare, "base64"));
    const flags = `--scheme ${each.scheme}${each.digest ? ` --digest ${each.digest}` : ""}${each.text ? "" : " --bare"}`;
    const run = (data) => rsa(`verify -k k.public --signature sig ${flags}`, data);
    expect(run(Buffer.from(each.data, "base64"))).toMatchObject({ status: 0, out: expect.stringContaining("OK") });
    expect(run("other data")).toMatchObject({ status: 1, out: "", err: expect.stringContaining("does not match") });
  });

  test("--json gives the verdict, and the dialect that fitted", ({ box, rsa }) => {
    const verdict = (options, data, flags = "") => {
      box.write("sig", sign("Pay 10", KEY, options));
      const run = rsa(`verify -k k.public --json --signature sig${flags}`, data);
      return [run.status, ...linesOf(run)];
    };
    const file = "<stdin>";
    for (const dialect of ["original", "bigint"])
      expect(verdict({ dialect }, "Pay 10")).toEqual([0, { file, ok: true, dialect }]);
    expect(verdict({ scheme: "pkcs1v15" }, "Pay 10", " --scheme pkcs1v15")).toEqual([0, { file, ok: true }]);
    expect(verdict({}, "Pay 99")).toEqual([1, { file, ok: false }]);
    expect(verdict({ scheme: "pkcs1v15" }, "Pay 10")).toEqual([1, { file, ok: false }]);
  });

  test("help offers the digests and dialects that the layer takes", ({ rsa }) => {
    const help = rsa("sign --help").out.replace(/["\s]/g, "");
    for (const name of ["digest", "dialect"]) {
      const choices = RegExp(`--${name}<NAME>.*?choices:(.*?)\\)`).exec(help)[1].replaceAll(",", ", ");
      expect(() => sign("x", KEY, { [name]: "none" })).toThrow(RegExp(`one of: ${choices}$`));
    }
  });

  test("sign writes one for each FILE", ({ box, rsa }) => {
    expect(rsa("sign -k k.private --dialect bigint --each -d out order.asc locked").status).toBe(0);
    expect(verify(ORDER, box.read("out/order-1.asc"), KEY, { dialect: "bigint" })).toBe(true);
    expect(verify(LOCKED.private, box.read("out/locked-1.asc"), KEY)).toBe(true);
  });
});

test("key writes PEM, and only its owner can read a private one", ({ box, rsa }) => {
  expect(rsa("key k.private -o k.pem").status).toBe(0);
  expect(`${box.read("k.pem")}`).toMatch(/^-----BEGIN PRIVATE KEY-----/);
  expect(createPrivateKey(box.read("k.pem")).equals(KEY)).toBe(true);
  expect(statSync(box.path("k.pem")).mode & 0o777).toBe(0o600);
  expect(rsa("decrypt -k k.pem order.asc").out).toBe(PLAIN);
  const spki = createPublicKey(KEY).export({ type: "spki", format: "pem" });
  expect([rsa("key k.private --public").out, rsa("key", SHOP.public).out]).toEqual([spki, spki]);
});

test("key --format perl writes either half for Perl, and only its owner can read the private one", ({ box, rsa }) => {
  expect(rsa("key k.private --format perl --identity Orders -o new").status).toBe(0);
  expect([`${box.read("new")}`, statSync(box.path("new")).mode & 0o777]).toEqual([
    writeKey(KEY, { identity: "Orders" }),
    0o600,
  ]);
  expect(rsa("key new --format perl --public").out).toBe(writeKey(readKey(SHOP.public)));
});

describe("a password", () => {
  test.for([
    ["LF", "throwaway\nmore\n"],
    ["no line end", "throwaway"],
    ["a BOM and CRLF", "\ufeffthrowaway\r\n"],
    ["UTF-16", Buffer.from("\ufeffthrowaway\r\n", "utf16le")],
    ["big-endian UTF-16", Buffer.from("\ufeffthrowaway\r\n", "utf16le").swap16()],
    ["that and no BOM", Buffer.from("throwaway", "utf16le").swap16()],
  ])("comes from the first line of a file with %s", ([, file], { box, rsa }) => {
    box.write("password", file);
    expect(rsa("decrypt -k locked --password-file password", FOR_LOCKED).out).toBe(PLAIN);
  });

  test("comes from a variable, and a wrong one is not shown", ({ box, rsa: _ }) => {
    const run = (password) => box.shell(`WORD=${password} armour rsa key locked --password-env WORD`);
    expect(run("throwaway").status).toBe(0);
    expect(run("sesame")).toMatchObject({ status: 2, out: "", err: expect.not.stringContaining("sesame") });
  });

  test.for(["--password sesame", "--password=sesame", "-psesame", "--password-env sesame"])(
    "is not shown when it is given as %s",
    (flag, { rsa }) => {
      expect(rsa(`key locked ${flag}`)).toMatchObject({ status: 2, err: expect.not.stringContaining("sesame") });
    },
  );

  test("that is not UTF-8 is lost in a variable, and the hint leads to a file", ({ box, rsa }) => {
    const passphrase = Buffer.from("caf\xe9", "latin1");
    box.write("latin", KEY.export({ type: "pkcs8", format: "pem", cipher: "aes-128-cbc", passphrase }));
    box.write("password", passphrase);
    const run = box.shell("WORD=$(cat password) armour rsa key latin --password-env WORD");
    expect(run).toMatchObject({ status: 2, err: expect.stringMatching(/hint: .*--password-file/) });
    expect(rsa("key latin --password-file password").status).toBe(0);
  });
});

test.for([
  ["decrypt -k - order.asc", SHOP.private.slice(0, 300), 2, "cut short"],
  ["decrypt -k order.asc order.asc", "", 2, "no key here"],
  ["decrypt -k k.public --each order.asc order.asc", "", 2, "public key"],
  ["decrypt -k - order.asc", " ".repeat(2 ** 20 + 1), 2, "limit of 1.0 MiB"],
  ["decrypt -k -", "", 2, "given twice"],
  ["decrypt order.asc", "", 2, "--key"],
  ["decrypt -k k.private -d out order.asc", "", 2, "--each"],
  ["decrypt -k k.private -o k.private --force order.asc", "", 2, "would be lost"],
  ["key k.private --public -o k.private --force", "", 2, "would be lost"],
  ["decrypt -k k.private -o out", FOR_LOCKED, 1, "decryption failed"],
  ["decrypt -k k.private --bare", "short", 1, "decryption failed"],
  ["decrypt -k k.private", sign("x", KEY), 1, "a signature, not a ciphertext"],
  ["decrypt -k k.private", encrypt("x", KEY, { scheme: "pkcs1v15" }), 1, "--scheme"],
  ["decrypt -k k.private", ONE, 1, "Cyphertext"],
  ["decrypt -k k.private", encrypt("x", KEY, { armour: false }), 1, "--bare"],
  ["decrypt -k k.private", armour({ content: { Cyphertext: new Uint8Array(65 << 20) }, compress: true }), 1, "limit"],
  ["verify -k k.public --signature order.asc", "x", 1, "a ciphertext, not a signature"],
  ["encrypt -k k.public", "", 2, "empty"],
  ["encrypt -k k.public", new Uint8Array(50 << 20), 2, "limit of 64 MiB"],
  ["sign -k k.private --digest md5", "x", 2, "--scheme pkcs1v15"],
  ["sign -k k.private --scheme pkcs1v15 --digest md2", "x", 2, "md2"],
  ["decrypt -k k.private --each --json -d out", "", 2, "cannot be used with"],
  ["key k.private --identity Orders", "", 2, "--format perl"],
  ["decrpyt", "", 2, "did you mean decrypt"],
])("case %#, %s, is one error and no output", ([line, input, status, words], { box, rsa }) => {
  const before = box.files();
  const run = rsa(line, input);
  expect(run).toMatchObject({ status, out: "", err: expect.stringMatching(/^armour: .*\nhint: .*\n$/) });
  expect(run.err).toContain(words);
  expect([box.files(), `${box.read("k.private")}`]).toEqual([before, SHOP.private]);
});

test.for(["", "decrypt ", "encrypt ", "sign ", "verify ", "key "])(
  "rsa %s--help has examples, in 80 columns",
  (name, { rsa }) => {
    const lines = rsa(`${name}--help`).out.split("\n");
    expect([lines[0], lines.filter((line) => line.length > 80)]).toEqual(["Examples:", []]);
  },
);

test("its commands are found from the top", ({ box }) => {
  expect(box.run(["decrypt"]).err).toContain("did you mean rsa decrypt?");
  expect(box.run(["help", "rsa", "sign"]).out).toContain("Usage: armour rsa sign");
});

test.for(["decrypt", "verify"])("rsa %s --help has the usual flags before the rare ones", (name, { rsa }) => {
  const flags = rsa(`${name} --help`).out.match(/(?<=^ {2}(?:-\w, )?)--[\w-]+/gm);
  const usual = { decrypt: ["--output", "--force", "--each", "--directory"], verify: ["--signature"] }[name];
  expect(flags.slice(0, flags.indexOf("--bare"))).toEqual(["--key", ...usual, "--json"]);
});
