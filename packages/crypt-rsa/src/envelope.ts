// The armour around a ciphertext or a signature.
import { types } from "node:util";
import { armour, type Bytes, fieldBytes, type Message, unarmour } from "@armour/codec";
import { failure, invalid } from "./errors.js";
import { LIMITS } from "./limits.js";
import { decodeBare, textOf } from "./text.js";

/** Room for the longest ciphertext in hex, with white space. */
const MAX_BARE_TEXT = 3 * LIMITS.ciphertext;

interface Envelope<Scheme extends string> {
  noun: string;
  object: string;
  compress: boolean;
  field: string;
  /** What the header `Scheme` says for each. */
  modules: Record<Scheme, string>;
}

export const CIPHERTEXT: Envelope<"oaep" | "pkcs1v15"> = {
  noun: "ciphertext",
  object: "RSA ENCRYPTED MESSAGE",
  compress: true,
  field: "Cyphertext",
  modules: { oaep: "Crypt::RSA::ES::OAEP", pkcs1v15: "Crypt::RSA::ES::PKCS1v15" },
};

export const SIGNATURE: Envelope<"pss" | "pkcs1v15"> = {
  noun: "signature",
  object: "RSA SIGNATURE",
  compress: false,
  field: "Signature",
  modules: { pss: "Crypt::RSA::SS::PSS", pkcs1v15: "Crypt::RSA::SS::PKCS1v15" },
};

interface Manner<Scheme> {
  scheme: Scheme;
  armour: boolean;
}

export function enclose<Scheme extends string>(
  { object, compress, field, modules }: Envelope<Scheme>,
  bytes: Bytes,
  manner: Manner<Scheme>,
): string | Bytes {
  if (!manner.armour) return bytes;
  const headers = { Version: "1.99", Scheme: modules[manner.scheme] };
  return armour({ object, compress, headers, content: { [field]: bytes } });
}

export function open<Scheme extends string>(
  envelope: Envelope<Scheme>,
  input: string | Uint8Array | Message,
  manner: Manner<Scheme>,
): Uint8Array {
  if (!manner.armour) return bareBytes(envelope.noun, input);
  const { headers, content } = messageOf(input);
  // A mail program may have wrapped the line.
  checkScheme(envelope, manner.scheme, headers.get("Scheme")?.replaceAll(" ", ""));
  return fieldBytes(content, envelope.field);
}

function bareBytes(noun: string, input: string | Uint8Array | Message): Uint8Array {
  if (types.isUint8Array(input)) return (input.length <= MAX_BARE_TEXT && decodeBare(textOf(input))) || input;
  const bytes = typeof input === "string" && decodeBare(input);
  if (bytes) return bytes;
  throw invalid(`a ${noun} with no armour must be a Uint8Array, or a string of Base64 or hex`);
}

function messageOf(input: string | Uint8Array | Message): Message {
  if (typeof input === "string" || types.isUint8Array(input)) {
    return unarmour(input, { mergeCopies: true, maxContentBytes: LIMITS.ciphertext });
  }
  if (types.isMap(input?.headers)) return input;
  throw invalid("the message must be a string, a Uint8Array, or what unarmour gives");
}

/** The header can only refuse. If it could choose, a forger would choose the weakest scheme. */
function checkScheme<Scheme extends string>(envelope: Envelope<Scheme>, asked: Scheme, header?: string): void {
  if (!header || header.includes(envelope.modules[asked])) return;
  for (const other of [CIPHERTEXT, SIGNATURE]) {
    const [scheme] = Object.entries(other.modules).find(([, module]) => header.includes(module)) ?? [];
    if (scheme === undefined) continue;
    if (other.noun !== envelope.noun) throw failure("OTHER_SCHEME", `this is a ${other.noun}, not a ${envelope.noun}`);
    throw failure("OTHER_SCHEME", `the header names the scheme ${scheme}, and ${asked} was asked for`);
  }
  throw failure("OTHER_SCHEME", `the header names an unknown scheme, and ${asked} was asked for`);
}
