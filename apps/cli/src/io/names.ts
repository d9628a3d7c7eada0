// The names that -d gives to files and folders.
import { parse } from "node:path";
import { BAD_USAGE, Failure } from "../system/failure.js";
import { CONTROLS, quote } from "../system/terminal.js";
import { isSpecialName } from "../system/windows.js";

/** Names that fold alike are one file on Windows and macOS. */
const fold = (name: string): string => name.normalize("NFC").toUpperCase().toLowerCase();

/** The field names of one message, each of which is to name a file in one folder. */
export class FieldNames {
  readonly #byFolded = new Map<string, string>();

  /** Gives what makes the name unsafe, if anything. */
  add(name: string): string | undefined {
    const clash = this.#byFolded.get(fold(name));
    this.#byFolded.set(fold(name), name);
    return clash === undefined ? nameFault(name) : `differs from ${quote(clash)} only in letter case or form`;
  }
}

function nameFault(name: string): string | undefined {
  if (name === "") return "is empty";
  if (name === "." || name === "..") return "names a folder";
  if (/[/\\]/.test(name)) return "has a path separator";
  if (name.search(CONTROLS) >= 0) return "has a control character";
  if (Buffer.byteLength(name) > 255) return "is too long";
  return isSpecialName(name) ? "is special on Windows" : undefined;
}

/** With --each, what the second message of `mail/inbox.mbox` is called: `inbox-2`. */
export function messageName(file: string, number: number): string {
  return `${file === "-" ? "stdin" : parse(file).name}-${number}`;
}

/** Refuses two FILEs whose messages would be given the same names. */
export function checkMessageNames(files: string[]): void {
  const owners = new Map<string, string>();
  for (const file of files) {
    const name = messageName(file, 1);
    const other = owners.get(fold(name));
    owners.set(fold(name), file);
    if (other === undefined) continue;
    const message = `${other} and ${file} would both be written as ${quote(name)}`;
    throw new Failure(BAD_USAGE, message, "nothing was written; rename one, or give each a run with its own -d DIR");
  }
}
