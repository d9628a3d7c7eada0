// Nearly every real message is Crypt::RSA's. The page does no cryptography, so it points to the command.
import type { Field, Head } from "./findings.js";

export interface RsaCommand {
  what: string;
  line: string;
  /** A flag that may be needed too, though the message does not show it. */
  doubt: string | undefined;
}

/** By the name of the field that Crypt::RSA writes. */
const KINDS = new Map([
  ["Cyphertext", { what: "a ciphertext from Crypt::RSA. To decrypt it", verb: "decrypt", files: "FILE" }],
  ["Signature", { what: "a signature from Crypt::RSA. To check it", verb: "verify", files: "--signature FILE DATA" }],
]);
const NO_SCHEME = "No header names the scheme. If that fails, add --scheme pkcs1v15.";
const NO_DIGEST = "If it was signed with another digest than SHA-1, name that with --digest.";

/** Undefined for a message that is not Crypt::RSA's. */
export function rsaCommand(fields: Pick<Field, "name">[], headers?: Head["headers"]): RsaCommand | undefined {
  const [kind] = fields.flatMap(({ name }) => KINDS.get(name) ?? []);
  if (!kind) return undefined;
  const scheme = headers?.get("Scheme")?.trimEnd();
  const isPkcs = scheme?.endsWith("PKCS1v15");
  const digestDoubt = isPkcs && kind.verb === "verify" ? NO_DIGEST : undefined;
  return {
    what: `This looks like ${kind.what}, save its text as FILE and run:`,
    line: `armour rsa ${kind.verb} -k KEY${isPkcs ? " --scheme pkcs1v15" : ""} ${kind.files}`,
    doubt: scheme ? digestDoubt : NO_SCHEME,
  };
}
