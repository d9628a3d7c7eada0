// JSON Web Keys. Node reads them, so this only finds them: alone, in a set, or among other text.
import { createPrivateKey, createPublicKey, type JsonWebKey, type KeyObject } from "node:crypto";
import { failure } from "../errors.js";
import type { Found } from "./found.js";

/** An object with no other inside it. */
const OBJECT = /\{[^{}]*\}/g;
/** The type of a key that has two halves. */
const KEY_TYPE = /"kty"\s*:\s*"(?!oct)/;
/** One that has lost its d is still no public key. */
const SECRET = /"[dpq]"\s*:/;
const BASE64 = /^[\w +/=-]*$/;

export function* jwksIn(text: string): Generator<Found> {
  for (const [object] of text.matchAll(OBJECT)) {
    const isPrivate = SECRET.test(object);
    if (KEY_TYPE.test(object)) yield { kind: isPrivate ? "private" : "public", open: () => keyOf(object, isPrivate) };
  }
}

function keyOf(object: string, isPrivate: boolean): KeyObject {
  try {
    // A mail program may have wrapped a line.
    const key: JsonWebKey = JSON.parse(object.replace(/\s/g, " "));
    // Node would pass over any other character, and nothing proves a public key's numbers.
    if (BASE64.test(`${key.n ?? ""}${key.e ?? ""}`)) {
      return (isPrivate ? createPrivateKey : createPublicKey)({ key, format: "jwk" });
    }
  } catch {
    // Its error may show a part of the key.
  }
  throw failure("BAD_KEY", "the JWK is damaged, or lacks some of the key's numbers");
}
