import { ArmourError, isArmourError as isAnyArmourError } from "@armour/errorhandler";

/** The `code` of an `ArmourError` from this package. Codes are stable, and the wording of messages is not. */
export type ErrorCode =
  | "INVALID_INPUT"
  | "NO_MESSAGE"
  | "MULTIPLE_MESSAGES"
  | "BREACHED_ARMOUR"
  | "CHECKSUM_FAILED"
  | "BAD_COMPRESSION"
  | "INCONSISTENT_CONTENT"
  | "LIMIT_EXCEEDED"
  | "NOT_CANONICAL";

/** The `reason` of an `ArmourError` from this package. The words are stable, and a later release may add to them. */
export type ErrorReason =
  // NO_MESSAGE
  | "empty-input"
  | "no-begin-line" // Nothing in the text looks like armour.
  | "pgp-block"
  | "pem-block"
  | "other-armour"
  | "unended-block" // A BEGIN line with no sign of ours, and no END line: a mention, or a message cut in its head.
  // NO_MESSAGE, for input that must be unpacked or turned back into text first
  | "gzip-data"
  | "bzip2-data"
  | "xz-data"
  | "zstd-data"
  | "zip-archive" // Or a document that is one, such as .docx.
  | "xxd-dump" // `00000000: 2d2d 2d2d`
  | "hex-dump" // `00000000  2d 2d 2d`, from hexdump or od.
  | "hex-text" // Hex with no offsets.
  // NO_MESSAGE if the text has no other message, and else BREACHED_ARMOUR
  | "lost-begin-line" // A checksum under a body, with no BEGIN line above.
  // BREACHED_ARMOUR
  | "bad-begin-line"
  | "bad-header"
  | "not-base64" // One character of the body. The error has its column.
  | "no-checksum-line"
  | "bad-checksum-line"
  | "no-end-line" // The checksum is there, and the END line is missing or cut.
  | "cut-short" // Neither is there.
  | "other-text" // It stands in the middle of the message.
  // CHECKSUM_FAILED
  | "checksum-mismatch"
  | "too-long-for-typo-search" // With `mendTypo`: no budget reaches a body of this length.
  | "typo-budget-spent" // With `mendTypo`: earlier messages have used up the call's budget.
  // BAD_COMPRESSION, INCONSISTENT_CONTENT, NOT_CANONICAL and MULTIPLE_MESSAGES
  | "bad-zlib-stream"
  | "bad-record"
  | "not-canonical"
  | "multiple-messages"
  // INCONSISTENT_CONTENT, from `fieldBytes` and `fieldText`
  | "no-such-field"
  | "field-not-text" // It is not UTF-8.
  // LIMIT_EXCEEDED
  | "content-too-long" // Past `maxContentBytes`.
  | "too-many-fields" // Past `maxFields`.
  | "head-too-long" // Past `maxHeaderBytes`.
  | "names-too-long"
  | "impossible-length" // A record declares a length of over 20 digits.
  | "too-large-for-memory" // A stream would do.
  | "too-long-under-base64"
  | "too-much-to-salvage" // The text is too long for `salvage`, or has too many false leads.
  | "search-budget-spent" // A flood of bad blocks has used up the call's budget. Read this message alone.
  // INVALID_INPUT
  | "bad-label" // From `repairStream` too, for a label that Perl cannot read.
  | "label-says-compressed"
  | "bad-header-name"
  | "bad-header-value"
  | "repeated-header"
  | "repeated-field"
  | "bad-argument"; // Any other value that is of the wrong type, or out of range.

/**
 * Whether `value` is an `ArmourError`, from any copy of this package. Given a `code`, it tests that too, and the
 * compiler then knows which words its `reason` can be.
 *
 * @example
 * try {
 *   unarmour("no armour here");
 * } catch (error) {
 *   if (!isArmourError(error, "NO_MESSAGE")) throw error;
 * }
 */
export const isArmourError = isAnyArmourError as {
  <Code extends ErrorCode>(value: unknown, code: Code): value is ArmourError<Code, ErrorReason>;
  (value: unknown): value is ArmourError;
};

/** At a known character, in a line that is one character too wide or too narrow, or anywhere in the body. */
export type SlipPlace = "character" | "wide-line" | "narrow-line" | "body";

/** What a stage found wrong. It is plain data, since most faults in other people's armour are never reported. */
export interface Fault {
  code: ErrorCode;
  reason: ErrorReason;
  message: string;
  line?: number;
  column?: number;
  mayBeTypo?: boolean;
  /** If one slip of the hand could be the cause: where it would be. */
  slip?: SlipPlace;
  /** The BEGIN line of the message, if it has one. */
  beginLine?: number;
}

export function toError(fault: Fault): ArmourError<ErrorCode, ErrorReason> {
  return new ArmourError(fault.code, fault.message, fault);
}

export function invalid(message: string, reason: ErrorReason = "bad-argument"): ArmourError<ErrorCode> {
  return toError({ code: "INVALID_INPUT", reason, message });
}

/** A label or a name as an error shows it: quoted, on one line, and short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
