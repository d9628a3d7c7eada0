// Temporary files and folders: readable by their owner alone, and removed however the run ends.
import { closeSync, mkdirSync, openSync, renameSync, rmdirSync, rmSync, statSync, unlinkSync } from "node:fs";
import { BAD_USAGE, codeOf, Failure } from "../system/failure.js";
import { within } from "../system/paths.js";
import { ENDING_SIGNALS } from "../system/signals.js";
import { queueErrors, showStatus } from "../system/terminal.js";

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
  queueErrors();
  for (const signal of ENDING_SIGNALS) process.on(signal, endBy);
}

function endBy(signal: NodeJS.Signals): void {
  // Until this is done, a second signal must be caught too.
  removeAll();
  process.removeAllListeners(signal);
  showStatus("");
  // Dying of the signal, and not with a status, lets a shell loop around us stop too.
  process.kill(process.pid, signal);
  // The first process of a container does not die of it, where it could not start a child.
  interruption?.abort(new Failure(BAD_USAGE, `stopped by ${signal}`, "no unfinished file was left"));
}

/** For the codec. While signals are caught, it must pause for their handler, which it does when it is given this. */
export function interruptionSignal(): AbortSignal | undefined {
  return interruption?.signal;
}

/** The name need not be secret: making the file or folder fails if anything has it already. */
export function freshPath(folder: string): string {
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

/** What is known of the last folder that was asked about, since --each asks for every message. */
let modes: { folder: string; file?: number; subfolder?: number } | undefined;

/**
 * The permissions that anything new in `folder` gets. A default ACL overrules the umask, and Node cannot read one, so
 * this makes one and looks. A temporary one has inherited the ACL's other entries; these bring them to life.
 */
export function modeOfNew(kind: "file" | "subfolder", folder: string): number {
  if (modes?.folder !== folder) modes = { folder };
  modes[kind] ??= tryMode(freshPath(folder), kind === "file");
  return modes[kind];
}

function tryMode(path: string, isFile: boolean): number {
  if (isFile) closeSync(openSync(path, "wx"));
  else mkdirSync(path);
  try {
    return statSync(path).mode & 0o7777;
  } finally {
    (isFile ? unlinkSync : rmdirSync)(path);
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

/** Gives it a name that lasts. */
export function renameTemporary(path: string, name: string): void {
  renameSync(path, name);
  removers.delete(path);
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
