import { ArmourError } from "@armour/errorhandler";

/** Each reason for which content is refused, and its code. */
const CODES = {
  "bad-argument": "INVALID_INPUT",
  "repeated-field": "INVALID_INPUT",
  "bad-record": "INCONSISTENT_CONTENT",
  "content-too-long": "LIMIT_EXCEEDED",
  "too-many-fields": "LIMIT_EXCEEDED",
  "names-too-long": "LIMIT_EXCEEDED",
  "impossible-length": "LIMIT_EXCEEDED",
  "too-large-for-memory": "LIMIT_EXCEEDED",
};

export function failure(reason: keyof typeof CODES, message: string, cause?: unknown): ArmourError {
  return new ArmourError(CODES[reason], message, { reason, cause });
}
