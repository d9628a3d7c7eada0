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

/**
 * Whether `value` is an `ArmourError`, from any copy of this package. Given a `code`, it tests that too.
 *
 * @example
 * try {
 *   unarmour("no armour here");
 * } catch (error) {
 *   if (!isArmourError(error, "NO_MESSAGE")) throw error;
 * }
 */
export const isArmourError: {
  <Code extends ErrorCode>(value: unknown, code: Code): value is ArmourError<Code>;
  (value: unknown): value is ArmourError;
} = isAnyArmourError;

/** What a stage found wrong. It is plain data, since most faults in other people's armour are never reported. */
export interface Fault {
  code: ErrorCode;
  message: string;
  line?: number;
  /** Of a message that is refused before it has begun: its BEGIN line, where that is not `line`. */
  beginLine?: number;
}

export function toError({ code, message, line }: Fault): ArmourError<ErrorCode> {
  return new ArmourError(code, message, { line });
}

export function invalid(message: string): ArmourError<ErrorCode> {
  return toError({ code: "INVALID_INPUT", message });
}

/** A label or a name as an error shows it: quoted, on one line, and short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
