// Giving a finished temporary file its real name.
import {
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  linkSync,
  lstatSync,
  openSync,
  renameSync,
  type Stats,
} from "node:fs";
import { basename, dirname } from "node:path";
import { BAD_USAGE, codeOf, Failure } from "../system/failure.js";
import { nearestExisting } from "../system/paths.js";
import { quote } from "../system/terminal.js";
import { IS_WINDOWS, isSpecialName } from "../system/windows.js";

/** Windows syncs only a file that is open for writing. Elsewhere the umask may forbid that. */
const REOPEN = IS_WINDOWS ? constants.O_RDWR : constants.O_RDONLY | constants.O_NOFOLLOW;
const UNCHANGED_ID = -1;
/** What a file system that cannot sync answers. */
const NO_SYNC = ["EINVAL", "ENOTSUP", "ENOSYS"];

export function alreadyExists(name: string): Failure {
  return new Failure(BAD_USAGE, `${name}: already exists`, "--force replaces it");
}

/** Refuses a path of the user's that would give a new file or folder a name that it must not have. */
export function checkNewPath(path: string): void {
  const existing = nearestExisting(path);
  for (let part = path; part !== existing; part = dirname(part)) {
    if (!isSpecialName(basename(part))) continue;
    const hint = "choose another name, or reach a device with >";
    throw new Failure(BAD_USAGE, `${path}: the name ${quote(basename(part))} is special on Windows`, hint);
  }
}

/** Makes `temporary` fit to stand at `path`: like the file that it will replace, or else with `newMode`. */
export function prepare(temporary: string, path: string, newMode: number, isPrivate = false): void {
  const old = lstatSync(path, { throwIfNoEntry: false });
  const descriptor = openSync(temporary, REOPEN);
  try {
    const mode = old?.isFile() ? inherit(descriptor, old) : newMode;
    fchmodSync(descriptor, isPrivate ? mode & 0o600 : mode);
    // Otherwise a power cut just after the rename could leave neither the old bytes nor the new.
    if (old) sync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** The prepared file appears whole. No link is followed. */
export function putInPlace(temporary: string, path: string, force: boolean): void {
  if (!force) {
    try {
      // Unlike a rename, a link cannot replace a file that has appeared since we looked.
      linkSync(temporary, path);
      return;
    } catch {
      // If nothing is there, this is a file system without links.
      if (lstatSync(path, { throwIfNoEntry: false })) throw alreadyExists(path);
    }
  }
  renameSync(temporary, path);
}

/** Takes the old file's group and owner as far as the system allows, and gives the permissions that are then safe. */
function inherit(descriptor: number, old: Stats): number {
  tryChown(descriptor, UNCHANGED_ID, old.gid);
  tryChown(descriptor, old.uid, UNCHANGED_ID);
  if (fstatSync(descriptor).gid === old.gid) return old.mode & 0o777;
  // Under another group, people move between "group" and "others", so each gets only what both had.
  const both = (old.mode >> 3) & old.mode & 0o7;
  return (old.mode & 0o700) | (both << 3) | both;
}

function tryChown(descriptor: number, owner: number, group: number): void {
  try {
    fchownSync(descriptor, owner, group);
  } catch {
    // Only root may give a file away, and others may choose only among their own groups.
  }
}

function sync(descriptor: number): void {
  try {
    fsyncSync(descriptor);
  } catch (error) {
    if (!NO_SYNC.includes(codeOf(error))) throw error;
  }
}
