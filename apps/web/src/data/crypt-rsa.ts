// Nearly every real message is Crypt::RSA's. The page does no cryptography, so it points to the command.
import type { Explanation, Field, Head } from "./findings.js";
import { fromFile } from "./source.js";

export interface RsaCommand {
  what: string;
  /** What the command is to be given as FILE. */
  file: { name: string; content: BlobPart[] };
  line: string;
  /** What its capitals stand for, and any flag that may be needed too, though the message does not show it. */
  notes: string;
}

const KINDS = [
  {
    field: "Cyphertext",
    label: "RSA ENCRYPTED MESSAGE",
    noun: "ciphertext",
    verb: "decrypt",
    files: "FILE",
    key: "private",
    legend: "KEY is the recipient’s private key, and FILE is what you saved.",
  },
  {
    field: "Signature",
    label: "RSA SIGNATURE",
    noun: "signature",
    verb: "verify",
    files: "--signature FILE DATA",
    key: "public",
    legend: "KEY is the signer’s public key, FILE is what you saved, and DATA is what was signed.",
  },
];
/** `Crypt::RSA::ES::OAEP`. The command refuses a `Scheme` header with anything else. */
const SCHEME = /Crypt::RSA::[ES]S::(OAEP|PSS|PKCS1v15)/;
const NO_SCHEME = " No header names the scheme. If the command fails, add --scheme pkcs1v15.";
const NO_DIGEST = " If it was signed with another digest than SHA-1, name that with --digest.";
/** How Data::Dumper ends a key: `}, 'Crypt::RSA::Key::Private' );`. */
const KEY_CLASS = /\}, ?['"]Crypt::RSA::Key::(Private|Public)(?:::SSH)?['"] ?\)/;

/** Undefined unless a message is Crypt::RSA's. A field's name is too little: a letter can have a Signature. */
export function rsaKindOf(fields: Field[], head: Head | undefined): (typeof KINDS)[number] | undefined {
  const isHeadless = !head || head.object === "SALVAGED";
  const seemsRsa = head?.headers.get("Scheme")?.includes("Crypt::RSA::") || (isHeadless && fields.length === 1);
  const present = KINDS.filter(({ field }) => fields.some(({ name }) => name === field));
  return present.find(({ label }) => seemsRsa || head?.object === label);
}

/** If the message has no `text`, or one that the command would refuse, the command is given the field alone. */
export function rsaCommand(fields: Field[], head?: Head, text?: BlobPart[]): RsaCommand | undefined {
  const kind = rsaKindOf(fields, head);
  if (!kind) return undefined;
  const header = head?.headers.get("Scheme");
  const scheme = header?.match(SCHEME)?.[1];
  const isBare = !text || (header && !scheme);
  const { pieces } = fields.find(({ name }) => name === kind.field) as Field;
  const flags = `${scheme === "PKCS1v15" ? " --scheme pkcs1v15" : ""}${isBare ? " --bare" : ""}`;
  const digestDoubt = scheme === "PKCS1v15" && kind.verb === "verify" ? NO_DIGEST : "";
  return {
    what: `This looks like a ${kind.noun} from Crypt::RSA. To ${kind.verb} it, save it and run the command.`,
    file: { name: `${kind.noun}.${isBare ? "bin" : "txt"}`, content: isBare ? pieces : text },
    line: `armour rsa ${kind.verb} -k KEY${flags} ${kind.files}`,
    notes: kind.legend + (scheme ? digestDoubt : NO_SCHEME),
  };
}

/** What to say of a text that has no message, if it is a key file. */
export function describeKeyFile(input: string | Uint8Array): Explanation | undefined {
  const name = KEY_CLASS.exec(typeof input === "string" ? input : fromFile(input).text)?.[1];
  const kind = KINDS.find(({ key }) => key === name?.toLowerCase());
  if (!kind) return undefined;
  const advice = `To ${kind.verb} a ${kind.noun} with it, run: armour rsa ${kind.verb} -k KEY ${kind.files}`;
  return { what: `This is a Crypt::RSA ${kind.key} key, and not a message.`, advice };
}
