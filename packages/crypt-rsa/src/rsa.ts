// RSA on one block, with no padding. Node's own paddings will not do: they have one dialect, and Node 20 refuses to
// remove PKCS1v15's.
import { constants, type KeyObject, privateDecrypt, publicEncrypt } from "node:crypto";
import { types } from "node:util";
import { failure } from "./errors.js";

/** OpenSSL's own limit. */
export const MAX_MODULUS_BITS = 16_384;

export const modulusTooLong = (): Error =>
  failure("LIMIT_EXCEEDED", `the key is past the limit of ${MAX_MODULUS_BITS} bits`);

/** The length of the key's modulus in bytes, which is that of every block. Throws for a key that will not serve. */
export function blockSizeOf(key: KeyObject, needed: "private" | "any"): number {
  if (!types.isKeyObject(key)) throw failure("BAD_KEY", "the key must be a KeyObject, as readKey gives");
  if (key.asymmetricKeyType !== "rsa") {
    throw failure("BAD_KEY", `the key's type is ${key.asymmetricKeyType ?? key.type}, not rsa`);
  }
  if (needed === "private" && key.type !== "private") {
    throw failure("BAD_KEY", "this is a public key, and the private one is needed");
  }
  const { modulusLength = 0, publicExponent = 0n } = key.asymmetricKeyDetails ?? {};
  if (modulusLength > MAX_MODULUS_BITS) throw modulusTooLong();
  if (publicExponent < 3n) throw failure("BAD_KEY", "the key's exponent e is less than 3");
  return Math.ceil(modulusLength / 8);
}

/** Encrypts a block, or opens a signature. Gives nothing for a block that is not less than the modulus. */
export const applyPublic = raw(publicEncrypt);

/** Decrypts a block, or signs one. Gives nothing for a block that is not less than the modulus. */
export const applyPrivate = raw(privateDecrypt);

function raw(operation: typeof publicEncrypt): (key: KeyObject, block: Uint8Array) => Buffer | undefined {
  return (key, block) => {
    try {
      return operation({ key, padding: constants.RSA_NO_PADDING }, block);
    } catch {
      return undefined;
    }
  };
}

/** For a block that starts with a zero, and so is less than any modulus: only the key can be at fault. */
export function orBadKey(block: Buffer | undefined): Buffer {
  if (block) return block;
  throw failure("BAD_KEY", "OpenSSL will not work with this key");
}

export const keyTooShort = (purpose: string): Error => failure("BAD_KEY", `the key is too short for ${purpose}`);
