// Each hint of `armour rsa` is followed, and must work.
import { gzipSync } from "node:zlib";
import { encrypt, readKey, sign } from "@armour/crypt-rsa";
import { describe, expect } from "vitest";
import { filesOf, KEY, ORDER, PLAIN, test } from "./rsa.js";

const hintOf = ({ err }) => /^hint: (.*)/m.exec(err)?.[1];
const AS = {
  bytes: (bytes) => bytes,
  base64: (bytes) => `${bytes.toString("base64")}\n`,
  hex: (bytes) => bytes.toString("hex"),
};
const ciphertext = Buffer.from(encrypt(PLAIN.repeat(9), KEY, { armour: false }));
const signature = Buffer.from(sign(PLAIN, KEY, { armour: false }));

describe.for(Object.entries(AS))("with no armour, as %s,", ([, write]) => {
  test("a ciphertext is sent to --bare, which reads it", ({ rsa }) => {
    expect(hintOf(rsa("decrypt -k k.private", write(ciphertext)))).toMatch(/add --bare$/);
    expect(rsa("decrypt -k k.private --bare", write(ciphertext)).out).toBe(PLAIN.repeat(9));
  });

  test("so is a signature", ({ box, rsa }) => {
    box.write("sig", write(signature));
    expect(hintOf(rsa("verify -k k.public --signature sig", PLAIN))).toMatch(/add --bare$/);
    expect(rsa("verify -k k.public --signature sig --bare", PLAIN).status).toBe(0);
    expect(hintOf(rsa("verify -k k.public --signature sig --bare", "other"))).toMatch(/^the data was changed/);
  });

  test("one that is cut is not sent there, and its length is blamed", ({ box, rsa }) => {
    box.write("sig", write(signature.subarray(0, -9)));
    expect(hintOf(rsa("decrypt -k k.private sig"))).not.toContain("--bare");
    expect(rsa("decrypt -k k.private --bare sig")).toMatchObject({
      status: 1,
      err: expect.stringContaining("no multiple"),
    });
    expect(hintOf(rsa("verify -k k.public --signature sig --bare", PLAIN))).toMatch(/^its length/);
  });
});

test("armour with --bare is named", ({ box, rsa }) => {
  box.write("sig", sign(PLAIN, KEY));
  for (const line of ["decrypt -k k.private --bare order.asc", "verify -k k.public --bare --signature sig"]) {
    const run = rsa(line, PLAIN);
    expect([run.status, hintOf(run)]).toEqual([1, "leave out --bare"]);
  }
});

test("a signature by a key of another size is named", ({ box, rsa }) => {
  box.write("sig", sign(PLAIN, readKey(filesOf("bigint-384").private)));
  expect(hintOf(rsa("verify -k k.public --signature sig", PLAIN))).toMatch(/another key made it/);
});

test.for([
  [{ armour: false, scheme: "pkcs1v15", digest: "sha256" }, " --bare"],
  [{ armour: false, dialect: "bigint" }, " --bare --scheme pkcs1v15"],
  [{ scheme: "pkcs1v15", digest: "md5" }, " --scheme pkcs1v15"],
  [{ dialect: "bigint" }, " --dialect original"],
])("a signature with %j fails with%s, and the flags of its hint pass", ([options, flags], { box, rsa }) => {
  box.write("sig", sign(PLAIN, KEY, options));
  const line = `verify -k k.public --signature sig${flags}`;
  const run = rsa(line, PLAIN);
  expect([run.status, run.out]).toEqual([1, ""]);
  expect(rsa(`${line} ${/^it matches with (.*);/.exec(hintOf(run))[1]}`, PLAIN).status).toBe(0);
});

test.for([
  ["gzip", gzipSync(ORDER)],
  ["a lost frame", ORDER.replace(/^.*\n\n|-----END.*|\n/gs, "")],
])("the pipe that is offered for %s gives the plaintext", ([, file], { box, rsa }) => {
  box.write("FILE", file);
  const pipe = hintOf(rsa("decrypt -k k.private FILE")).split(": ").at(-1);
  expect(box.shell(pipe.replace("KEY", "k.private")).out).toBe(PLAIN);
});

describe("a checksum is no check of a signature", () => {
  test("verify says so, and names the command that is", ({ box }) => {
    const [text, warning] = [sign(PLAIN, KEY), /only the checksum was checked.*armour rsa verify/];
    expect(box.run(["verify"], text)).toMatchObject({ status: 0, out: expect.stringMatching(warning) });
    expect(box.run(["verify", "--json"], text).err).toMatch(warning);
    expect(box.run(["verify"], box.run(["encode", "-t", "RSA SIGNATURE"], "forged").out).out).toMatch(warning);
    expect(box.run(["verify", "-q"], text)).toMatchObject({ out: "", err: "" });
  });

  test.for([
    ["-t LETTER -f Body=Hello -f Signature=Ann", false],
    ["-t LETTER -f Signature=Ann", false],
    ["-t SALVAGED -f Signature=Ann -f Body=Hello", false],
    ["-t SALVAGED -f Signature=x", true],
  ])("a field's name is not enough for verify or inspect: %s", ([flags, isNamed], { box }) => {
    const { out } = box.run(["encode", ...flags.split(" ")]);
    for (const command of ["verify", "inspect"])
      expect(box.run([command], out).out.includes("armour rsa")).toBe(isNamed);
  });
});
