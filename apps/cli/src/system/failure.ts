import { isArmourError } from "@armour/codec";
import { complain } from "./terminal.js";
import { IS_WINDOWS } from "./windows.js";

export const BAD_MESSAGE = 1;
export const BAD_USAGE = 2;

/** What went wrong and where, what to do about it, and the exit status. */
export class Failure extends Error {
  readonly status: number;
  readonly hint: string;

  constructor(status: number, message: string, hint: string) {
    super(message);
    this.status = status;
    this.hint = hint;
  }
}

/** Nothing more can be written, as on a full disk. It ends even a run that goes on after other failures. */
class OutputFailure extends Failure {}

/** Whoever was reading our output has stopped, which is their right. */
export class ClosedPipe extends Error {}

export function place(file: string, line: number | undefined): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** The operating system's name for an error, such as ENOENT. */
export function codeOf(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

const CLOSE_OR_CHECK = "close any program that has it open, and check that it is not read-only or protected";

/** How a write learns that its reader has gone. Windows has both. */
const CLOSED_PIPE = ["EPIPE", "EOF"];

/** A write that fails in one of these ways says nothing of the next file. */
const ABOUT_ONE_NAME = ["EACCES", "EPERM", "EBUSY", "ENAMETOOLONG", "EILSEQ", "EINVAL", "EISDIR", "ENOTDIR", "EEXIST"];

const SYSTEM_ERRORS: Record<string, [what: string, hint: string]> = {
  ENOENT: ["no such file or folder", "check the path"],
  ENOTDIR: ["part of the path is not a folder", "check the path"],
  EISDIR: ["it is a folder", "name a file"],
  EACCES: ["permission denied", "check the permissions of the file and its folder"],
  // Windows says this where others say EACCES, and for a file that another program holds.
  EPERM: ["not permitted", IS_WINDOWS ? CLOSE_OR_CHECK : "check who owns the file, and whether it is protected"],
  EBUSY: ["it is in use", "close the program that is using it"],
  EBADF: ["it is not open for that", "check the redirection: < is to read, and > to write"],
  ELOOP: ["its links go round in a circle", "check where they lead"],
  EROFS: ["the file system is read-only", "write somewhere else"],
  ENAMETOOLONG: ["the name is too long", "check the path"],
  ENOSPC: ["no space left on the device", "free some space, or write somewhere else"],
  EFBIG: ["the file would be too large", "raise the limit on file sizes, or write somewhere else"],
};

/** As in "EIO: i/o error". The error's own message would name the system call, and perhaps a temporary file. */
function describeRare(error: Error): string {
  const known = [...process.getBuiltinModule("node:util").getSystemErrorMap().values()];
  return known.find(([code]) => code === codeOf(error))?.join(": ") ?? codeOf(error);
}

/** An error of the operating system as a Failure that names `file`. Any other error is given back as it is. */
export function fileFailure(file: string, verb: "read" | "write", error: unknown): unknown {
  if (!(error instanceof Error) || isArmourError(error) || codeOf(error) === "") return error;
  if (verb === "write" && CLOSED_PIPE.includes(codeOf(error))) return new ClosedPipe();
  const [what, hint] = SYSTEM_ERRORS[codeOf(error)] ?? [describeRare(error), "check the file and its disk"];
  const Kind = verb === "write" && !ABOUT_ONE_NAME.includes(codeOf(error)) ? OutputFailure : Failure;
  return new Kind(BAD_USAGE, `${file}: cannot ${verb}: ${what}`, hint);
}

/** Runs a call to the file system, and blames `file` if that fails. */
export function onFile<T>(file: string, verb: "read" | "write", call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw fileFailure(file, verb, error);
  }
}

let exitStatus = 0;

export function raiseStatus(status: number): void {
  exitStatus = Math.max(exitStatus, status);
}

/** Node exits with 0 whenever it has nothing left to wait for. So the run has failed until `work` has returned. */
export async function runToTheEnd(work: () => Promise<void>): Promise<void> {
  const endedEarly = (): void => {
    complain("the run ended before its work was done", "run it again; if it ends so again, please report it");
    process.exitCode = BAD_USAGE;
  };
  process.on("exit", endedEarly);
  await work().catch(report);
  process.off("exit", endedEarly);
  process.exitCode = exitStatus;
}

/** Reports the failure of one file or message. Any other error is thrown again. */
export function reportAndGoOn(error: unknown): void {
  if (!(error instanceof Failure) || error instanceof OutputFailure) throw error;
  report(error);
}

export function report(error: unknown): void {
  if (error instanceof ClosedPipe) return;
  const unexpected = (): Failure => new Failure(BAD_USAGE, String(error), "this is a bug in armour; please report it");
  const { status, message, hint } = error instanceof Failure ? error : unexpected();
  complain(message, hint);
  raiseStatus(status);
}
