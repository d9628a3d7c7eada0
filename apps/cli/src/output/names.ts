// The names that -d gives to files and folders.
import { parse } from "node:path";
import { BAD_USAGE, Failure } from "../system/failure.js";
import { CONTROLS, quote } from "../system/terminal.js";
import { isSpecialName } from "../system/windows.js";

/** Names that fold alike are one file on Windows and macOS. */
const fold = (name: string): string => name.normalize("NFC").toUpperCase().toLowerCase();

/** The names that have been given out in one folder. */
export class OutputNames {
  readonly #owners = new Map<string, string>();

  /** Gives the name to `owner`, or else tells who has it. */
  claim(name: string, owner: string): string | undefined {
    const folded = fold(name);
    const other = this.#owners.get(folded);
    if (other === undefined) this.#owners.set(folded, owner);
    return other;
  }
}

/** The field names of one message, each of which is to name a file in one folder. */
export class FieldNames {
  readonly #names = new OutputNames();

  /** Gives what makes the name unsafe, if anything. */
  add(name: string): string | undefined {
    const clash = this.#names.claim(name, name);
    return clash === undefined ? nameFault(name) : `differs from ${quote(clash)} only in letter case or form`;
  }
}

/** What makes a stranger's name unsafe for a file, if anything. */
export function nameFault(name: string): string | undefined {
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

/** Refuses two FILEs whose messages would be given the same name. */
export function checkNamesOf(files: string[], nameOf: (file: string) => string): void {
  const names = new OutputNames();
  for (const file of files) {
    const name = nameOf(file);
    const other = names.claim(name, file);
    if (other === undefined) continue;
    const message = `${other} and ${file} would both be written as ${quote(name)}`;
    throw new Failure(BAD_USAGE, message, "nothing was written; rename one, or give each a run with its own -d DIR");
  }
}
