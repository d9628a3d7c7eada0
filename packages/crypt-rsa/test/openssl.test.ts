// What is standard in what we write, held against the openssl command.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { decrypt, encrypt, readKey, sign } from "../src/index.js";
import { keyFiles, text } from "./support.js";

const isMissing = Boolean(spawnSync("openssl", ["version"]).error) && !process.env.LONG_TESTS;
const cwd = mkdtempSync(join(tmpdir(), "armour-openssl-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const openssl = (line, input) => execFileSync("openssl", line.split(" "), { cwd, input, stdio: "pipe" });

describe.skipIf(isMissing).each(["original-2048", "bigint-locked"])("with the key %s, openssl", (name) => {
  const key = readKey(keyFiles(name).private, keyFiles(name));
  writeFileSync(join(cwd, name), key.export({ type: "pkcs8", format: "pem" }));

  test("finds the PEM sound", () => {
    expect(text(openssl(`rsa -in ${name} -check -noout`))).toBe("RSA key ok\n");
  });

  test.each(["md5", "sha1", "sha224", "sha256", "sha384", "sha512", "ripemd160"])(
    "verifies a signature by %s",
    (digest) => {
      writeFileSync(join(cwd, "signature"), sign("Pay 10", key, { scheme: "pkcs1v15", digest, armour: false }));
      expect(text(openssl(`dgst -${digest} -prverify ${name} -signature signature`, "Pay 10"))).toBe("Verified OK\n");
    },
  );

  test.each(Object.entries({ oaep: "oaep", pkcs1v15: "pkcs1" }))("exchanges a block under %s", (scheme, mode) => {
    const options = { scheme, dialect: "bigint", armour: false };
    const run = (way, input) => openssl(`pkeyutl -${way} -inkey ${name} -pkeyopt rsa_padding_mode:${mode}`, input);
    expect(text(run("decrypt", encrypt("hinge", key, options)))).toBe("hinge");
    expect(text(decrypt(run("encrypt", "hinge"), key, options))).toBe("hinge");
  });

  test("writes a certificate that gives the public key", () => {
    const read = readKey(openssl(`req -x509 -key ${name} -subj /CN=orders`));
    expect([read.type, read.export({ format: "jwk" }).n]).toEqual(["public", key.export({ format: "jwk" }).n]);
  });
});
