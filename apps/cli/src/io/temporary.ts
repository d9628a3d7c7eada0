// Temporary files and folders: readable by their owner alone, and removed however the run ends.
import { closeSync, fstatSync, mkdirSync, openSync, rmSync, unlinkSync } from "node:fs";
import { BAD_USAGE, codeOf, Failure } from "../system/failure.js";
import { showStatus } from "../system/terminal.js";
import { within } from "./paths.js";

/** How to remove each that still exists. */
const removers = new Map<string, (path: string) => void>();
let interruption: AbortController | undefined;

function removeAll(): void {
  for (const path of removers.keys()) removeTemporary(path);
}

function watchForTheEnd(): void {
  if (interruption) return;
  interruption = new AbortController();
  process.once("exit", removeAll);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => {
      showStatus("");
      removeAll();
      // Dying of the signal, and not with a status, lets a shell loop around us stop too.
      process.kill(process.pid, signal);
      // The first process of a container does not die of it.
      interruption?.abort(new Failure(BAD_USAGE, `stopped by ${signal}`, "no unfinished file was left"));
    });
  }
}

/** For the codec. While signals are caught, it must pause for their handler, which it does when it is given this. */
export function interruptionSignal(): AbortSignal | undefined {
  return interruption?.signal;
}

/** The name need not be secret: making the file or folder fails if anything has it already. */
function freshPath(folder: string): string {
  return within(folder, `.armour-${process.pid}-${Math.random().toString(36).slice(2)}`);
}

const createFile = (path: string): number => openSync(path, "wx+", 0o600);

/** A file that is gone when its descriptor is closed, so that no signal need be caught for it. */
export function namelessFile(folder: string): number {
  const path = freshPath(folder);
  const descriptor = createFile(path);
  unlinkSync(path);
  return descriptor;
}

/**
 * The permissions that any new file in `folder` gets. A default ACL overrules the umask, and Node cannot read one, so
 * this makes an empty file and looks. A temporary file has inherited the ACL's other entries; these bring them to life.
 */
export function modeOfNewFile(folder: string): number {
  const path = freshPath(folder);
  const descriptor = openSync(path, "wx", 0o666);
  try {
    return fstatSync(descriptor).mode & 0o777;
  } finally {
    closeSync(descriptor);
    unlinkSync(path);
  }
}

export function temporaryFile(folder: string): [path: string, descriptor: number] {
  watchForTheEnd();
  const path = freshPath(folder);
  const descriptor = createFile(path);
  removers.set(path, unlinkSync);
  return [path, descriptor];
}

export function temporaryFolder(parent: string): string {
  watchForTheEnd();
  const path = freshPath(parent);
  mkdirSync(path, 0o700);
  removers.set(path, () => rmSync(path, { recursive: true }));
  return path;
}

/** It may have been renamed already. */
export function removeTemporary(path: string): void {
  const remove = removers.get(path);
  removers.delete(path);
  try {
    remove?.(path);
  } catch (error) {
    if (codeOf(error) !== "ENOENT") throw error;
  }
}
