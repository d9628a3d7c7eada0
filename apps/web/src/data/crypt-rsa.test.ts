import { unarmour } from "@armour/codec";
import { expect, test } from "vitest";
// What Alt::Crypt::RSA::BigInt wrote.
import real from "../../test/crypt-rsa.json" with { type: "json" };
import { rsaCommand } from "./crypt-rsa.js";

test.each([
  ["oaep", "armour rsa decrypt -k KEY FILE"],
  ["pkcs1v15Ciphertext", "armour rsa decrypt -k KEY --scheme pkcs1v15 FILE"],
  ["pss", "armour rsa verify -k KEY --signature FILE DATA"],
  [
    "pkcs1v15Signature",
    "armour rsa verify -k KEY --scheme pkcs1v15 --signature FILE DATA",
    expect.stringContaining("--digest"),
  ],
])("the message %s is opened by %s", (name, line, doubt = undefined) => {
  const { content, headers } = unarmour(real[name]);
  const fields = [...content.keys()].map((name) => ({ name }));
  expect(rsaCommand(fields, headers)).toMatchObject({ line, doubt });
});

test("a wreck with no headers gets the default scheme, and word of the other", () => {
  const { line, doubt } = rsaCommand([{ name: "Cyphertext" }]);
  expect([line, doubt]).toEqual(["armour rsa decrypt -k KEY FILE", expect.stringContaining("--scheme pkcs1v15")]);
});

test("another message gets no command", () => {
  expect(rsaCommand([{ name: "constructor" }], new Map([["Scheme", "Crypt::RSA::ES::OAEP"]]))).toBeUndefined();
});
