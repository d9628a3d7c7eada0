// From a key file to a key: every key in it is found, in whatever form, and then one is chosen and tried.
import type { KeyObject } from "node:crypto";
import { types } from "node:util";
import { isArmourError } from "@armour/errorhandler";
import { checkOptions, withBytes } from "../arguments.js";
import { failure } from "../errors.js";
import { checkSize, LIMITS } from "../limits.js";
import { decodeBare, textOf } from "../text.js";
import { checkForRemains, takeDumps } from "./dump.js";
import type { Found, Opened } from "./found.js";
import { jwksIn } from "./jwk.js";
import { keyFromNumbers, numbersOf, tried } from "./numbers.js";
import { checkForOtherForms } from "./other-forms.js";
import { derIn, pemsIn } from "./pem.js";

const severalKeys = (): Error => failure("BAD_KEY", "there are several keys here, and one is needed");

/**
 * The key in one of Crypt::RSA's key files, or in PEM, DER or JWK. Other text may stand around it, and it may have been
 * put into a string, as in JSON or SQL. The file is only scanned, never run. A private key wins over public ones, and of
 * several certificates the first counts. Any other two keys are `BAD_KEY`, and so is a damaged private one.
 */
export function readKey(file: string | Uint8Array, options?: { password?: string | Uint8Array }): KeyObject {
  checkOptions(options);
  const password = options?.password;
  return withBytes("the key file", file, (bytes) => {
    checkSize("the key file", bytes.length, LIMITS.keyFile);
    const found = keysIn(bytes);
    return password === undefined ? keyOf(found) : withBytes("the password", password, (given) => keyOf(found, given));
  });
}

/** There is at least one. What a dump holds, such as its identity, is not searched for more. */
function keysIn(bytes: Uint8Array): Found[] {
  const text = textOf(bytes);
  const [dumps, rest] = takeDumps(text);
  if (dumps.length === 0) checkForRemains(rest);
  const found = [...dumps, ...pemsIn(rest), ...jwksIn(rest), ...derIn(bytes)];
  if (found.length > 0) return found;
  checkForOtherForms(bytes, rest);
  const decoded = decodeBare(text);
  if (decoded?.length) return keysIn(decoded);
  throw failure("BAD_KEY", "there is no key here: no whole key file of Crypt::RSA, PEM, DER or JWK");
}

function keyOf(found: Found[], password?: Uint8Array): KeyObject {
  const privates = found.filter(({ kind }) => kind === "private");
  const leaf = found.find(({ kind }) => kind === "certificate");
  const meant = privates.length > 0 ? privates : found.filter((each) => each.kind === "public" || each === leaf);
  const [first, ...others] = meant as [Found, ...Found[]];
  const opened = first.open(password);
  if (!others.every((other) => isSameKey(opened, other, password))) throw severalKeys();
  return types.isKeyObject(opened) ? tried(opened) : keyFromNumbers(opened);
}

function isSameKey(opened: Opened, other: Found, password?: Uint8Array): boolean {
  try {
    return publicHalfOf(opened) === publicHalfOf(other.open(password));
  } catch (error) {
    if (isArmourError(error, "WRONG_PASSWORD")) return false;
    throw error;
  }
}

/** As text that can be compared. A key that is not RSA has only its type. */
function publicHalfOf(opened: Opened): string | undefined {
  if (types.isKeyObject(opened) && opened.asymmetricKeyType !== "rsa") return opened.asymmetricKeyType;
  const { n, e, p = 0n, q = 0n } = types.isKeyObject(opened) ? numbersOf(opened) : opened;
  return `${n ?? p * q} ${e}`;
}
