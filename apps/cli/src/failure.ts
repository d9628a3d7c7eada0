import { type ArmourError, type ErrorCode, isArmourError } from "@armour/codec";
import { complain } from "./terminal.js";

export const BAD_MESSAGE = 1;
export const BAD_USAGE = 2;

/** Ends a run: what went wrong and where, what to do about it, and the exit status. */
export class Failure extends Error {
  readonly status: number;
  readonly hint: string;

  constructor(status: number, message: string, hint: string) {
    super(message);
    this.status = status;
    this.hint = hint;
  }
}

/** Whoever was reading our output has stopped, which is their right. */
class ClosedPipe extends Error {}

const HINTS: Record<ErrorCode, string> = {
  INVALID_INPUT: "decode can still read it",
  NO_MESSAGE: 'a message runs from a "-----BEGIN" line to an "-----END" line; copy it all',
  MULTIPLE_MESSAGES: "choose one with --message",
  BREACHED_ARMOUR: "copy it again, as plain text, from its BEGIN line through its END line",
  CHECKSUM_FAILED: "the text was changed or cut on its way; ask for it again",
  BAD_COMPRESSION: "it arrived intact, so it was written wrongly or its label was changed",
  INCONSISTENT_CONTENT: "it arrived intact, so it was written wrongly or its label was changed",
  LIMIT_EXCEEDED: "the command cannot raise this limit; see the options of @armour/codec",
  NOT_CANONICAL: "leave out --strict, or mend it with: armour repair",
};

export function place(file: string, line: number | undefined): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** The codec's reason for refusing a message, in the command's terms. */
export function reasonOf(error: ArmourError): string {
  return error.message.replace("maxContentBytes", "--max-size");
}

export function messageFailure(file: string, error: ArmourError): Failure {
  const reason = reasonOf(error);
  const hint = reason.includes("--max-size")
    ? "if you trust the sender and have the room, give a larger --max-size"
    : HINTS[error.code as ErrorCode];
  return new Failure(BAD_MESSAGE, `${place(file, error.line)}: ${reason}`, hint);
}

const SYSTEM_ERRORS: Record<string, [what: string, hint: string]> = {
  ENOENT: ["no such file or folder", "check the path"],
  ENOTDIR: ["part of the path is not a folder", "check the path"],
  EISDIR: ["it is a folder", "name a file"],
  EACCES: ["permission denied", "check the permissions of the file and its folder"],
  ENOSPC: ["no space left on the device", "free some space, or write somewhere else"],
  EFBIG: ["the file would be too large", "raise the limit on file sizes, or write somewhere else"],
};

/** An error of the operating system as a Failure that names `file`. Any other error is given back as it is. */
export function fileFailure(file: string, verb: "read" | "write", error: unknown): unknown {
  if (!(error instanceof Error) || isArmourError(error) || !("code" in error)) return error;
  if (error.code === "EPIPE") return new ClosedPipe();
  const [what, hint] = SYSTEM_ERRORS[String(error.code)] ?? [
    error.message.split(",")[0],
    "check the file and its disk",
  ];
  return new Failure(BAD_USAGE, `${file}: cannot ${verb}: ${what}`, hint);
}

/** Runs a call to the file system, and blames `file` if that fails. */
export function onFile<T>(file: string, verb: "read" | "write", call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw fileFailure(file, verb, error);
  }
}

export function raiseStatus(status: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}

export function report(error: unknown): void {
  if (error instanceof ClosedPipe) return;
  const unexpected = (): Failure => new Failure(BAD_USAGE, String(error), "this is a bug in armour; please report it");
  const { status, message, hint } = error instanceof Failure ? error : unexpected();
  complain(message, hint);
  raiseStatus(status);
}
