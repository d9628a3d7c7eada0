import type { ArmourError } from "@armour/errorhandler";
import { asBytes, decodeBase64, encodeText, hasLoneSurrogate } from "./bytes.js";
import { failure } from "./errors.js";
import { quote } from "./names.js";

const FORMS = "a string, a number, { text }, { base64 }, or a Uint8Array or ArrayBuffer that is not detached";

/** The bytes that are written for the value of the field `name`. */
export function bytesOf(name: string, value: unknown): Uint8Array {
  if (typeof value === "number") return encodeText(String(value));
  if (typeof value === "string") {
    if (hasLoneSurrogate(value)) throw invalid(name, "has a lone surrogate in its value");
    return encodeText(value);
  }
  if (value === undefined || value === null) throw invalid(name, "has no value");
  return asBytes(value) ?? bytesOfJson(name, value);
}

/** A second key is refused, since whatever it held would be lost in silence. */
function bytesOfJson(name: string, value: object): Uint8Array {
  const [key, ...others] = ArrayBuffer.isView(value) ? [] : Object.keys(value);
  const { text, base64 } = value as Record<string, unknown>;
  const alone = key !== undefined && others.length === 0;
  if (alone && typeof text === "string") return bytesOf(name, text);
  if (!alone || typeof base64 !== "string") throw invalid(name, `must be ${FORMS}`);
  const bytes = decodeBase64(base64);
  if (!bytes) throw invalid(name, "is not valid Base64, which takes A-Z, a-z, 0-9, + and /, padded with =");
  return bytes;
}

function invalid(name: string, fault: string): ArmourError {
  return failure("bad-argument", `field ${quote(name)} ${fault}`);
}
