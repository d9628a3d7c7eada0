// From a key file, in any of its forms, to a key.
import { createPrivateKey, createPublicKey, type KeyObject } from "node:crypto";
import { checkOptions, withBytes } from "../arguments.js";
import { checkSize, failure, MIB } from "../errors.js";
import { blockSizeOf, MAX_MODULUS_BITS, modulusTooLong } from "../rsa.js";
import { type Dump, findDump } from "./dump.js";
import { passwordNeeded, unlock, wrongPassword } from "./lock.js";
import { keyFromNumbers } from "./numbers.js";

/** Room for a letter around the longest key, which is some 60 KiB when it is locked. */
const MAX_FILE_BYTES = MIB;
const MAX_DIGITS = Math.ceil(MAX_MODULUS_BITS * Math.log10(2));
/** The only one that Crypt::RSA chooses. A private key works there without its e, so its file may have none. */
const USUAL_EXPONENT = 65_537n;

/** Indentation, and the `> ` of a quoted mail. */
const MARGIN = /^[ \t>]+/gm;
/** As in `-----BEGIN RSA PUBLIC KEY-----`. */
const PEM_BEGIN = /-----BEGIN (?:[A-Z]{1,9} )?(?:PRIVATE KEY|PUBLIC KEY|CERTIFICATE)-----/;
const PEM_PRIVATE_END = /-----END (?:[A-Z]{1,9} )?PRIVATE KEY-----/;
/** The marks of PKCS #8 and of the older PKCS #1. */
const PEM_LOCKED = /BEGIN ENCRYPTED PRIVATE KEY|Proc-Type: 4,ENCRYPTED/;
/** A private key's first line, or a public key's size, exponent and modulus. */
const SSH1 = /^(?:SSH PRIVATE KEY FILE FORMAT 1|\d{3,5} \d{1,20} \d{50})/m;

/**
 * The key in one of Crypt::RSA's key files, public or private, or in PEM. Other text may stand around it. The file is
 * only scanned, never run. Of a public and a private key in one text it gives the private, which serves as both.
 */
export function readKey(file: string | Uint8Array, options?: { password?: string | Uint8Array }): KeyObject {
  checkOptions(options);
  const text = withBytes("the key file", file, textOf).replace(MARGIN, "");
  const password = options?.password;
  return password === undefined ? keyIn(text) : withBytes("the password", password, (bytes) => keyIn(text, bytes));
}

function textOf(bytes: Uint8Array): string {
  checkSize("the key file", bytes.length, MAX_FILE_BYTES);
  // UTF-16 starts with a byte order mark, or else with a character of which one byte is zero.
  const [first, second] = bytes;
  if (first === 0xff || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  return new TextDecoder(first === 0xfe || first === 0 ? "utf-16be" : "utf-8").decode(bytes);
}

function keyIn(text: string, password?: Uint8Array): KeyObject {
  const dump = findDump(text);
  if (dump) return keyFromDump(dump, password);
  if (PEM_BEGIN.test(text)) return keyFromPem(text, password);
  if (SSH1.test(text)) throw failure("BAD_KEY", "this is an SSH1 key: have Perl write it in Crypt::RSA's own format");
  throw failure("BAD_KEY", "there is no key here: neither a key file of Crypt::RSA nor PEM");
}

function keyFromDump({ isPrivate, plain, locked }: Dump, password?: Uint8Array): KeyObject {
  const values = plain.size > 0 ? plain : unlock(locked, password);
  const [n, e, d, p, q] = ["n", "e", "d", "p", "q"].map((name) => numberOf(name, values.get(name)));
  if (isPrivate ? !(d || p || q) : !(n && e)) throw failure("BAD_KEY", "the key file lacks the key's numbers");
  return keyFromNumbers({ n, e: e ?? USUAL_EXPONENT, d, p, q });
}

function numberOf(name: string, value: string | undefined): bigint | undefined {
  if (value === undefined) return undefined;
  // A mail program may have wrapped the line.
  const digits = value.replace(/\s/g, "");
  if (!/^\d+$/.test(digits)) throw failure("BAD_KEY", `the key file is damaged: its ${name} is not a number`);
  if (digits.length > MAX_DIGITS) throw modulusTooLong();
  return BigInt(digits);
}

function keyFromPem(text: string, password?: Uint8Array): KeyObject {
  const isLocked = PEM_LOCKED.test(text) && PEM_PRIVATE_END.test(text);
  if (isLocked && !password) throw passwordNeeded();
  let key: KeyObject;
  try {
    const passphrase = password && Buffer.from(password.buffer, password.byteOffset, password.length);
    key = text.includes("PRIVATE KEY-----") ? createPrivateKey({ key: text, passphrase }) : createPublicKey(text);
  } catch (error) {
    const lacksCipher = (error as NodeJS.ErrnoException).code === "ERR_OSSL_EVP_UNSUPPORTED";
    if (lacksCipher) throw failure("BAD_KEY", "the key is locked with a cipher that Node lacks");
    throw isLocked
      ? wrongPassword()
      : failure("BAD_KEY", "the PEM is cut short, damaged, or of a kind that Node lacks");
  }
  blockSizeOf(key, "any");
  return key;
}
