// A locked key's numbers, as Tie::EncryptedHash and Crypt::CBC leave them. Each is `CIPHER DIGEST HEX`.
import { createHash } from "node:crypto";
import { wipe } from "@armour/errorhandler";
import { Blowfish } from "egoroof-blowfish";
import { failure } from "../errors.js";

const KEY_BYTES = 56;
const BLOCK_BYTES = 8;
/** The digest is the number's MD5, in Base64 with no padding. */
const LOCKED_NUMBER = /^([\w:]{1,40})\s+([A-Za-z0-9+/]{22})\s([0-9a-fA-F\s]+)$/;

export const passwordNeeded = (): Error => failure("PASSWORD_NEEDED", "the key is locked, and no password was given");
export const wrongPassword = (): Error => failure("WRONG_PASSWORD", "the password does not unlock the key");
const damaged = (): Error => failure("BAD_KEY", "the key file is damaged: a locked number is not as it was written");

interface Locked {
  digest: Buffer;
  /** How the cipher's key is made from the password. */
  derive: (password: Uint8Array, random: Buffer) => Buffer;
  /** The salt, or the IV. */
  random: Buffer;
  blocks: Buffer;
}

export const isLockedNumber = (value: string): boolean => LOCKED_NUMBER.test(value);

/** The same numbers, in decimal. */
export function unlock(values: Map<string, string>, password: Uint8Array | undefined): Map<string, string> {
  const numbers = [...values].map(([name, value]) => [name, parse(value)] as const);
  const unlocked = new Map<string, string>();
  for (const [name, number] of numbers) {
    if (!password) throw passwordNeeded();
    const digits = decipher(number, password);
    if (digits !== undefined) unlocked.set(name, digits);
  }
  if (unlocked.size === numbers.length) return unlocked;
  throw unlocked.size === 0 ? wrongPassword() : damaged();
}

function parse(value: string): Locked {
  const [, cipher, digest = "", hex = ""] = LOCKED_NUMBER.exec(value) ?? [];
  if (cipher === undefined) throw damaged();
  if (cipher.replace("Crypt::", "") !== "Blowfish") {
    const way = 'in Perl, load it with its password, call $key->Cipher("Blowfish"), and write it again';
    throw failure("BAD_KEY", `the key is locked with ${cipher}, and only Blowfish is read; ${way}`);
  }
  const bytes = Buffer.from(hex.replace(/\s/g, ""), "hex");
  const derive = DERIVATIONS.get(bytes.toString("latin1", 0, BLOCK_BYTES));
  const [random, blocks] = [bytes.subarray(BLOCK_BYTES, 2 * BLOCK_BYTES), bytes.subarray(2 * BLOCK_BYTES)];
  if (!derive || blocks.length === 0 || blocks.length % BLOCK_BYTES !== 0) throw damaged();
  return { digest: Buffer.from(digest, "base64"), derive, random, blocks };
}

/** The number's digits, if the digest proves them. */
function decipher({ digest, derive, random, blocks }: Locked, password: Uint8Array): string | undefined {
  const keyAndIv = derive(password, random);
  const cipher = new Blowfish(keyAndIv.subarray(0, KEY_BYTES), Blowfish.MODE.CBC, Blowfish.PADDING.PKCS5);
  cipher.setIv(keyAndIv.subarray(KEY_BYTES));
  const digits = cipher.decode(blocks, Blowfish.TYPE.UINT8_ARRAY);
  try {
    return md5(digits).equals(digest) ? new TextDecoder().decode(digits) : undefined;
  } finally {
    // `wipe` does not enter an instance, so it is given the cipher's tables themselves.
    wipe(keyAndIv, digits, Object.values(cipher));
  }
}

/** By the header that Crypt::CBC wrote. Each gives the cipher's key, and then the IV. */
const DERIVATIONS = new Map<string, Locked["derive"]>([
  ["Salted__", (password, salt) => stretch((earlier) => md5(...earlier.slice(-1), password, salt))],
  [
    "RandomIV",
    (password, iv) => stretch((earlier) => (earlier.length > 0 ? md5(...earlier) : md5(password))).fill(iv, KEY_BYTES),
  ],
]);

/** Four hashes, each made from those before it. They are as long as a key and an IV. */
function stretch(next: (earlier: Buffer[]) => Buffer): Buffer {
  const hashes: Buffer[] = [];
  while (hashes.length < 4) hashes.push(next(hashes));
  const joined = Buffer.concat(hashes);
  wipe(hashes);
  return joined;
}

function md5(...parts: Uint8Array[]): Buffer {
  const hash = createHash("md5");
  for (const part of parts) hash.update(part);
  return hash.digest();
}
