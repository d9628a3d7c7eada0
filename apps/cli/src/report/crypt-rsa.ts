// Points from Crypt::RSA's files to `armour rsa`. It knows them by sight, and loads nothing of that command.
import type { Input } from "../input/input.js";
import { shellWord } from "../system/terminal.js";

/** How Data::Dumper ends a key: `}, 'Crypt::RSA::Key::Private' );`. */
const KEY_CLASS = /\}, ?['"]Crypt::RSA::Key::(Private|Public)(?:::SSH)?['"] ?\)/;

const KEY_USES = {
  private: "decrypt -k KEY FILE opens a message with it",
  public: "verify -k KEY --signature FILE DATA checks a signature with it",
};

/** What to say of an input that has no message, if it is a key file. */
export function describeKeyFile(input: Input): { sentence: string; hint: string } | undefined {
  // Without its zeros, UTF-16 reads the same.
  const [, name] = KEY_CLASS.exec(input.start.toString("latin1").replaceAll("\0", "")) ?? [];
  if (name === undefined) return undefined;
  const kind = name === "Private" ? "private" : "public";
  return {
    sentence: `no armoured message: the input is a Crypt::RSA ${kind} key, which armour rsa reads`,
    hint: `armour rsa ${KEY_USES[kind]}, and armour rsa key KEY writes it as PEM`,
  };
}

/** A message, by its head and the names of its first fields. */
interface Outline {
  object?: string;
  headers: Map<string, string>;
  fields: { name: string }[];
}

const LABELS = { Cyphertext: "RSA ENCRYPTED MESSAGE", Signature: "RSA SIGNATURE" };

/** A field's name is not enough: a letter has a signature too. Where the head is lost, that must be the only field. */
function holds({ object, headers, fields }: Outline, field: keyof typeof LABELS): boolean {
  if (!fields.some(({ name }) => name === field)) return false;
  if (object === LABELS[field] || headers.get("Scheme")?.includes("Crypt::RSA::")) return true;
  return object === "SALVAGED" && fields.length === 1;
}

/** Whether it is one of Crypt::RSA's signatures, or a reader of its label would think so. */
export function looksSigned(message: Outline): boolean {
  return message.object === LABELS.Signature || holds(message, "Signature");
}

/** The command line that opens the message, if it is one of Crypt::RSA's. */
export function rsaCommandFor(input: Input, message: Outline): string | undefined {
  const file = input.given === "-" ? "FILE" : shellWord(input.given);
  const scheme = message.headers.get("Scheme")?.trimEnd().endsWith("PKCS1v15") ? " --scheme pkcs1v15" : "";
  if (holds(message, "Cyphertext")) return `armour rsa decrypt -k KEY${scheme} ${file}`;
  return holds(message, "Signature") ? `armour rsa verify -k KEY${scheme} --signature ${file} DATA` : undefined;
}
