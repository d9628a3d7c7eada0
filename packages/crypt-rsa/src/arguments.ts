// What a caller may give, checked and with the defaults filled in. The first of each list is the default, as in Perl.
import { types } from "node:util";
import { wipe } from "@armour/errorhandler";
import { invalid } from "./errors.js";

export const DIALECTS = ["original", "bigint"] as const;
const CIPHER_SCHEMES = ["oaep", "pkcs1v15"] as const;
const SIGNATURE_SCHEMES = ["pss", "pkcs1v15"] as const;
const DIGESTS = ["sha1", "md5", "sha224", "sha256", "sha384", "sha512", "ripemd160"] as const;

/** `original` is Crypt::RSA, and `bigint` is its fork Alt::Crypt::RSA::BigInt. They differ under OAEP and PSS. */
export type Dialect = (typeof DIALECTS)[number];

/** What `encrypt` and `decrypt` take. */
export interface CipherOptions {
  /** The padding. The message's header never chooses it. Default: `oaep`. */
  scheme?: (typeof CIPHER_SCHEMES)[number];
  /** Default: `original` is written, and both are read. */
  dialect?: Dialect;
  /** If false, the ciphertext is bare bytes, which are also read as Base64 or hex. Default: true. */
  armour?: boolean;
}

/** What `sign` and `verify` take. */
export interface SignatureOptions {
  /** The padding. The message's header never chooses it. Default: `pss`. */
  scheme?: (typeof SIGNATURE_SCHEMES)[number];
  /** For `pkcs1v15`. No header names it, so agree on it with the other side. Default: `sha1`. */
  digest?: (typeof DIGESTS)[number];
  /** Default: `original` is written, and both are read. */
  dialect?: Dialect;
  /** If false, the signature is bare bytes, which are also read as Base64 or hex. Default: true. */
  armour?: boolean;
}

interface Settings<Options> {
  scheme: Options extends { scheme?: infer Scheme } ? Scheme : never;
  /** All are tried in reading, and the first is written. */
  dialects: readonly [Dialect, ...Dialect[]];
  armour: boolean;
}

export function cipherSettings(options: CipherOptions | undefined): Settings<CipherOptions> {
  return { ...sharedSettings(options), scheme: choice("scheme", options?.scheme, CIPHER_SCHEMES) };
}

export function signatureSettings(
  options: SignatureOptions | undefined,
): Settings<SignatureOptions> & { digest: string } {
  const scheme = choice("scheme", options?.scheme, SIGNATURE_SCHEMES);
  if (String(options?.digest).toLowerCase() === "md2") throw invalid("the digest MD2 cannot be used: Node has none");
  const digest = choice("digest", options?.digest, DIGESTS);
  if (scheme === "pss" && digest !== "sha1") throw invalid(`the digest ${digest} needs the scheme pkcs1v15`);
  return { ...sharedSettings(options), scheme, digest };
}

function sharedSettings(options: CipherOptions | SignatureOptions | undefined): Omit<Settings<unknown>, "scheme"> {
  checkOptions(options);
  const dialect = options?.dialect;
  return {
    dialects: dialect === undefined ? DIALECTS : [choice("dialect", dialect, DIALECTS)],
    armour: choice("armour", options?.armour, [true, false]),
  };
}

export function checkOptions(options: object | undefined): void {
  if (options !== undefined && typeof options !== "object") throw invalid("the options must be an object");
}

function choice<Value>(name: string, given: Value | undefined, choices: readonly [Value, ...Value[]]): Value {
  if (given === undefined) return choices[0];
  if (choices.includes(given)) return given;
  throw invalid(`the option ${name} must be one of: ${choices.join(", ")}`);
}

/** A string is UTF-8, in a copy that is ours to wipe. */
export function bytesOf(what: string, value: string | Uint8Array): Uint8Array {
  if (types.isUint8Array(value)) return value;
  if (typeof value !== "string") throw invalid(`${what} must be a string or a Uint8Array`);
  if (!value.isWellFormed()) throw invalid(`${what} has a lone surrogate, which UTF-8 cannot hold`);
  return new TextEncoder().encode(value);
}

/** Lends `use` those bytes, and wipes any copy afterwards. */
export function withBytes<Result>(
  what: string,
  value: string | Uint8Array,
  use: (bytes: Uint8Array) => Result,
): Result {
  const bytes = bytesOf(what, value);
  try {
    return use(bytes);
  } finally {
    if (bytes !== value) wipe(bytes);
  }
}
