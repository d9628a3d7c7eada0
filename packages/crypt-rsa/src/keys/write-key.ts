// A key file for Perl. Perl runs it, so nothing but digits and one escaped string go into it.
import type { KeyObject } from "node:crypto";
import { bytesOf, checkOptions } from "../arguments.js";
import { failure, invalid } from "../errors.js";
import { numbersOf, tried } from "./numbers.js";

/** What ends a string in double quotes, or starts an escape or a variable in it. */
const SPECIAL = /["\\$@]/;

/**
 * A key file that Crypt::RSA and its fork both load: the private one for a private key, and else the public one. It is
 * not locked, since Perl's lock is Blowfish under MD5. Perl gets the identity as UTF-8 bytes.
 *
 * @example
 * const { generateKeyPairSync } = await import("node:crypto");
 * const { publicKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
 * readKey(writeKey(publicKey, { identity: "Orders" })).equals(publicKey); // => true
 */
export function writeKey(key: KeyObject, options?: { identity?: string }): string {
  checkOptions(options);
  const identity = options?.identity;
  if (identity !== undefined && typeof identity !== "string") throw invalid("the identity must be a string");
  const members = [
    "'Version' => '1.99'",
    ...(identity === undefined ? [] : [`'Identity' => ${perlString(identity)}`]),
    ...(tried(key).type === "private" ? privateMembers(key) : publicMembers(key)),
  ];
  const kind = key.type === "private" ? "Private" : "Public";
  return `$VAR1 = bless( {\n  ${members.join(",\n  ")}\n}, 'Crypt::RSA::Key::${kind}' );\n`;
}

function publicMembers(key: KeyObject): string[] {
  const { n, e } = numbersOf(key);
  return [`'n' => '${n}'`, `'e' => '${e}'`];
}

/** Perl works out the other numbers. Its u is not a JWK's qi. It needs a cipher if it is ever to lock the key. */
function privateMembers(key: KeyObject): string[] {
  const { n, e, d, p = 0n, q = 0n } = numbersOf(key);
  if (p * q !== n) throw failure("BAD_KEY", "the key has more than two primes, and Perl takes only two");
  const numbers = Object.entries({ n, e, d, p, q }).map(([name, number]) => `'_${name}' => '${number}'`);
  return ["'Cipher' => 'Blowfish'", `'private' => {\n    ${numbers.join(",\n    ")}\n  }`];
}

/** All in printable ASCII, so that it is the same in any encoding and with any line ends. */
function perlString(text: string): string {
  const characters = Array.from(bytesOf("the identity", text), (byte) => {
    if (byte < 0x20 || byte > 0x7e) return `\\x${byte.toString(16).padStart(2, "0")}`;
    return String.fromCharCode(byte).replace(SPECIAL, "\\$&");
  });
  return `"${characters.join("")}"`;
}
