// Nearly every real message is Crypt::RSA's. The page does no cryptography, so it points to the command.
import type { Explanation, Field, Head } from "./findings.js";

/** By the name of the field that Crypt::RSA writes. */
const KINDS = new Map([
  ["Cyphertext", { what: "a ciphertext from Crypt::RSA. To decrypt it", verb: "decrypt", files: "FILE" }],
  ["Signature", { what: "a signature from Crypt::RSA. To check it", verb: "verify", files: "--signature FILE DATA" }],
]);

/** What a message of Crypt::RSA is, with the command for it as the advice. Undefined for any other. */
export function rsaCommand(fields: Pick<Field, "name">[], headers?: Head["headers"]): Explanation | undefined {
  const [kind] = fields.flatMap(({ name }) => KINDS.get(name) ?? []);
  if (!kind) return undefined;
  const scheme = headers?.get("Scheme")?.trimEnd().endsWith("PKCS1v15") ? " --scheme pkcs1v15" : "";
  return {
    what: `This looks like ${kind.what}, save its text as FILE and run:`,
    advice: `armour rsa ${kind.verb} -k KEY${scheme} ${kind.files}`,
  };
}
