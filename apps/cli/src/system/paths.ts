// Paths as the system reads them. With `ln -> real/sub`, `ln/../k` is `real/k`; but Node's `join`, `resolve`,
// `normalize` and `realpathSync` fold the `..` first, and make it `k`. None of them may see a path of the user's.
import { isUtf8 } from "node:buffer";
import { existsSync, fstatSync, lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, sep } from "node:path";
import { codeOf } from "./failure.js";
import { isBareDrive } from "./windows.js";

/** Linux's own limit on a chain of links. */
const MAX_LINKS = 40;
/** Where a process finds its open files by number: `/dev/fd`, which on Linux leads to `/proc/417/fd`. */
const DESCRIPTOR_FOLDER = /^\/(?:dev|proc\/\d+(?:\/task\/\d+)?)\/fd$/;

export function within(folder: string, name: string): string {
  return folder.endsWith(sep) || isBareDrive(folder) ? folder + name : folder + sep + name;
}

/** `path`, or the first of its ancestors that exists. */
export function nearestExisting(path: string): string {
  let nearest = path;
  while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  return nearest;
}

/** Where the links that `path` names lead, whether or not anything is there. Undefined if no string can say it. */
export function followLinks(path: string): string | undefined {
  let target: string | undefined = path;
  for (let count = 0; target !== undefined && count <= MAX_LINKS; count++) {
    // The link of an open descriptor only describes its file, which may be a pipe or have been deleted.
    if (isDescriptor(target) || !lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return target;
    target = readLink(target);
  }
  return undefined;
}

function readLink(path: string): string | undefined {
  try {
    // Deno gives a string all the same.
    const bytes = Buffer.from(readlinkSync(path, "buffer"));
    if (!isUtf8(bytes)) return undefined;
    const next = bytes.toString();
    return isAbsolute(next) ? next : within(dirname(path), next);
  } catch (error) {
    // That is Deno's way to say that it is not UTF-8.
    if (error instanceof Error && error.name === "InvalidData") return undefined;
    throw error;
  }
}

/** The link of the descriptor that `path` leads to, as `/dev/fd/3` and `/dev/stderr` do. */
export function descriptorLink(path: string): string | undefined {
  const target = followLinks(path);
  return target !== undefined && isDescriptor(target) ? target : undefined;
}

function isDescriptor(path: string): boolean {
  const folder = dirname(path);
  return /^\d+$/.test(basename(path)) && existsSync(folder) && DESCRIPTOR_FOLDER.test(realpathSync.native(folder));
}

/** Each is a path or a descriptor. */
export function isSameFile(one: string | number, other: string | number): boolean {
  const id = idOf(one);
  return id !== undefined && id === idOf(other);
}

/** What a file has under all of its names. It is read as `bigint`, since NTFS's ids are past what a number holds. */
export function idOf(file: string | number): string | undefined {
  try {
    const options = { bigint: true, throwIfNoEntry: false } as const;
    const stats = typeof file === "string" ? statSync(file, options) : fstatSync(file, { bigint: true });
    // Where there are no ids, every file has 0.
    return stats?.ino ? `${stats.dev}:${stats.ino}` : undefined;
  } catch (error) {
    if (codeOf(error) === "EBADF") return undefined;
    throw error;
  }
}
