import { ArmourError } from "@armour/errorhandler";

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

/** What a stage found wrong. It is plain data, since most faults in other people's armour are never reported. */
export interface Fault {
  code: ErrorCode;
  message: string;
  line?: number;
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
