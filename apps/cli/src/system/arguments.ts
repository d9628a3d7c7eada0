// Node reads the command line as UTF-8, and puts U+FFFD for any other bytes without a word.
import { readFileSync } from "node:fs";
import { BAD_USAGE, Failure } from "./failure.js";

const REPLACEMENT = "\ufffd";

/** Whether `text`, which is an argument or the end of one, has lost bytes that way. Undefined if nothing can tell. */
function lostBytes(text: string): boolean | undefined {
  if (!text.includes(REPLACEMENT)) return false;
  const line = commandLine();
  // The character may have been typed as such, and then its own bytes are there.
  return line && !line.includes(`${text}\0`);
}

export function mayHaveLostBytes(text: string): boolean {
  return lostBytes(text) ?? true;
}

/** A path that has lost bytes names some other file. */
export function checkPath(path: string): void {
  if (!lostBytes(path)) return;
  throw new Failure(BAD_USAGE, `${path}: the name is not UTF-8`, "rename it, or let the shell open it with < or >");
}

/** The bytes that the user gave, where they can be had. npm is a Node program too, and has lost them already. */
function commandLine(): Buffer | undefined {
  if (["start", "exec"].includes(process.env.npm_command ?? "")) return undefined;
  try {
    return readFileSync("/proc/self/cmdline");
  } catch {
    return undefined;
  }
}
