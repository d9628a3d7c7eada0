import { closeSync, constants, fstatSync, lstatSync, openSync, type Stats, statSync } from "node:fs";
import { dirname } from "node:path";
import { BAD_USAGE, ClosedPipe, Failure, onFile } from "../system/failure.js";
import { CONTROLS, escapeControl, isTerminal, STDERR, STDOUT, showStatus } from "../system/terminal.js";
import { deviceAt, withNullDevice } from "../system/windows.js";
import { writeAll } from "./descriptor.js";
import { FileWriter } from "./file-writer.js";
import { followLinks, isSameFile } from "./paths.js";
import { pause } from "./pause.js";
import { alreadyExists, checkNewPath, prepare, putInPlace } from "./place.js";
import { Spool } from "./spool.js";
import { modeOfNewFile, removeTemporary, temporaryFile } from "./temporary.js";
import { TextCheck } from "./text-check.js";

export interface OutputFlags {
  output?: string;
  force?: boolean;
}

type Produce = (output: FileWriter) => Promise<void>;

/** Runs `produce`, and lets what it wrote reach the destination only if it succeeds. */
export async function withOutput(flags: OutputFlags, produce: Produce): Promise<void> {
  const { output, force = false } = flags;
  const path = output && withNullDevice(output);
  if (path === undefined || path === "-") {
    return viaSpool(produce, path === undefined && isTerminal(STDOUT) ? showSafely : toStdout);
  }
  if (deviceAt(path) === "console") return viaSpool(produce, toConsole);
  checkNewPath(path);
  const stats = onFile(path, "write", () => statSync(path, { throwIfNoEntry: false }));
  if (stats?.isDirectory()) throw new Failure(BAD_USAGE, `${path}: is a folder`, "-o takes the name of a file");
  if (stats && isStdout(stats)) return viaSpool(produce, toStdout);
  if (stats && !stats.isFile()) return viaSpool(produce, (spool) => toDevice(spool, path));
  if (stats && !force) throw alreadyExists(path);
  const target = onFile(path, "write", () => targetOf(path, stats));
  if (target !== path && !force) {
    // As with the shell's noclobber: somebody else may have left the link there.
    throw new Failure(BAD_USAGE, `${path}: is a link to ${target}, which does not exist`, "--force writes through it");
  }
  const [temporary, descriptor] = onFile(path, "write", () => temporaryFile(dirname(target)));
  const file = new FileWriter(path, () => descriptor);
  try {
    await produce(file);
    file.flush();
    file.close();
    onFile(path, "write", () => prepare(temporary, target, modeOfNewFile(dirname(target))));
    // The last chance for a signal that came while the file was being synced.
    await pause();
    onFile(path, "write", () => putInPlace(temporary, target, force));
  } finally {
    file.close();
    removeTemporary(temporary);
  }
}

/** Writes to standard output at once. */
export function print(data: string | Uint8Array): void {
  showStatus("");
  onFile("<stdout>", "write", () => writeAll(STDOUT, [typeof data === "string" ? Buffer.from(data) : data]));
}

/** The same, for a command whose exit status is a verdict: it must finish its check even if nobody reads on. */
export function printAndGoOn(text: string): void {
  try {
    print(text);
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
  }
}

/** The name to write for `path`. It must be that of the file which the system found there, if it found one. */
function targetOf(path: string, found: Stats | undefined): string {
  const target = followLinks(path);
  if (target !== undefined) {
    const named = lstatSync(target, { throwIfNoEntry: false });
    if (!found || (named && isSameFile(named, found))) return target;
  }
  const message = `${path}: leads to a file that has no name, or one that is not UTF-8`;
  throw new Failure(BAD_USAGE, message, "leave out -o, and redirect the output with >");
}

/** As /dev/stdout is, even when that leads to a plain file. */
function isStdout(stats: Stats): boolean {
  return stats.ino !== 0 && isSameFile(stats, fstatSync(STDOUT));
}

async function viaSpool(produce: Produce, deliver: (spool: Spool) => void): Promise<void> {
  const spool = new Spool();
  try {
    await produce(spool);
    spool.seal();
    deliver(spool);
  } finally {
    spool.close();
  }
}

function toStdout(spool: Spool): void {
  for (const piece of spool.borrow()) print(piece);
}

function toConsole(spool: Spool): void {
  const descriptor = [STDOUT, STDERR].find(isTerminal);
  if (descriptor === undefined) throw new Failure(BAD_USAGE, "CON: no output leads to the console", "leave out -o");
  for (const piece of spool.borrow()) writeAll(descriptor, [piece]);
}

function toDevice(spool: Spool, path: string): void {
  onFile(path, "write", () => {
    const descriptor = openSync(path, constants.O_WRONLY);
    for (const piece of spool.borrow()) writeAll(descriptor, [piece]);
    closeSync(descriptor);
  });
}

function showSafely(spool: Spool): void {
  const check = new TextCheck();
  for (const piece of spool.borrow()) check.add(piece);
  if (!check.end()) {
    const hint = "write it to a file with -o FILE, pipe it, or insist with -o -";
    throw new Failure(BAD_USAGE, "the output is binary, and would garble the terminal", hint);
  }
  const decoder = new TextDecoder();
  let last = "\n";
  for (const piece of spool.borrow()) {
    const text = decoder.decode(piece, { stream: true }).replaceAll("\r\n", "\n");
    print(text.replace(CONTROLS, (control) => ("\n\t".includes(control) ? control : escapeControl(control))));
    last = text.at(-1) ?? last;
  }
  // Keeps the prompt off the last line.
  if (last !== "\n") print("\n");
}
