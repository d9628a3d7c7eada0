// Paths as the system reads them. With `ln -> real/sub`, `ln/../k` is `real/k`; but Node's `join`, `resolve`,
// `normalize` and `realpathSync` fold the `..` first, and make it `k`. None of them may see a path of the user's.
import { existsSync, lstatSync, readlinkSync } from "node:fs";
import { dirname, isAbsolute, sep } from "node:path";
import { isBareDrive } from "../system/windows.js";

/** Linux's own limit on a chain of links. */
const MAX_LINKS = 40;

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
  let target = path;
  for (let count = 0; count <= MAX_LINKS; count++) {
    if (!lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return target;
    const bytes = readlinkSync(target, "buffer");
    const next = bytes.toString();
    if (!bytes.equals(Buffer.from(next))) return undefined;
    target = isAbsolute(next) ? next : within(dirname(target), next);
  }
  return undefined;
}

export function isSameFile(one: { dev: number; ino: number }, other: { dev: number; ino: number }): boolean {
  return one.dev === other.dev && one.ino === other.ino;
}
