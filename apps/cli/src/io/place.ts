// Giving a finished temporary file its real name.
import { chmodSync, linkSync, lstatSync, renameSync } from "node:fs";
import { BAD_USAGE, Failure } from "../failure.js";

export function alreadyExists(name: string): Failure {
  return new Failure(BAD_USAGE, `${name}: already exists`, "--force replaces it");
}

/** The file appears whole, with the permissions of the one it replaces or else the usual ones. No link is followed. */
export function place(temporary: string, path: string, force: boolean): void {
  const old = lstatSync(path, { throwIfNoEntry: false });
  chmodSync(temporary, old?.isFile() ? old.mode & 0o777 : 0o666 & ~process.umask());
  if (!force) {
    try {
      // Unlike a rename, a link cannot replace a file that has appeared since we looked.
      linkSync(temporary, path);
      return;
    } catch (error) {
      // Any other error means a file system without links.
      if (old || (error as NodeJS.ErrnoException).code === "EEXIST") throw alreadyExists(path);
    }
  }
  renameSync(temporary, path);
}
