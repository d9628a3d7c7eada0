import { unarmour } from "@armour/codec";
import { expect, test } from "vitest";
// What Alt::Crypt::RSA::BigInt wrote.
import real from "../../test/crypt-rsa.json" with { type: "json" };
import { rsaCommand } from "./crypt-rsa.js";

const fieldsNamed = (names) => [...names].map((name) => ({ name, pieces: [`bytes of ${name}`] }));
const headOf = (object, headers = {}) => ({ object, headers: new Map(Object.entries(headers)) });

test.each([
  ["oaep", "armour rsa decrypt -k KEY FILE", /^KEY is the recipient’s private key.*saved\.$/],
  ["pkcs1v15Ciphertext", "armour rsa decrypt -k KEY --scheme pkcs1v15 FILE", /recipient’s private key.*saved\.$/],
  ["pss", "armour rsa verify -k KEY --signature FILE DATA", /^KEY is the signer’s public key.*what was signed\.$/],
  ["pkcs1v15Signature", "armour rsa verify -k KEY --scheme pkcs1v15 --signature FILE DATA", /public key.*--digest/],
])("the message %s is opened by %s", (name, line, notes) => {
  const message = unarmour(real[name]);
  expect(rsaCommand(fieldsNamed(message.content.keys()), message, [real[name]])).toMatchObject({
    line,
    file: { content: [real[name]] },
    notes: expect.stringMatching(notes),
  });
});

test("a wreck with no headers gets the default scheme, and word of the other", () => {
  const { line, notes } = rsaCommand(fieldsNamed(["Cyphertext"]), undefined, ["text"]);
  expect([line, notes]).toEqual(["armour rsa decrypt -k KEY FILE", expect.stringContaining("--scheme pkcs1v15")]);
});

test.each([
  ["a signed letter", ["body", "Signature"], headOf("LETTER"), undefined],
  ["the field alone under another label", ["Signature"], headOf("LETTER"), undefined],
  ["another program's scheme", ["Cyphertext"], headOf("DATA", { Scheme: "AES" }), undefined],
  ["the label of the other field", ["Signature"], headOf("RSA ENCRYPTED MESSAGE"), undefined],
  ["the scheme without the field", ["constructor"], headOf("DATA", { Scheme: "Crypt::RSA::ES::OAEP" }), undefined],
  ["a recovered letter", ["body", "Signature"], undefined, undefined],
  ["a salvaged letter", ["body", "Signature"], headOf("SALVAGED"), undefined],
  ["a ciphertext's label", ["note", "Cyphertext"], headOf("RSA ENCRYPTED MESSAGE"), "decrypt"],
  ["a signature's label over both fields", ["Cyphertext", "Signature"], headOf("RSA SIGNATURE"), "verify"],
  ["the scheme", ["note", "Signature"], headOf("DATA", { Scheme: "Crypt::RSA::SS::PSS" }), "verify"],
  ["the field alone, recovered", ["Signature"], undefined, "verify"],
  ["the field alone, salvaged", ["Cyphertext"], headOf("SALVAGED"), "decrypt"],
])("for %s, with the fields %j, the command follows the rule", (_, names, head, verb) => {
  expect(rsaCommand(fieldsNamed(names), head, ["text"])?.line.split(" ")[2]).toBe(verb);
});
