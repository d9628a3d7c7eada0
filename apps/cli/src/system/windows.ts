// What Windows does in its own way: the names of files, and text on the console.
import { basename } from "node:path";

export const IS_WINDOWS = process.platform === "win32";

/** In any folder, these name a device: `NUL`, `con`, `COM1:`, and before Windows 11 `aux.txt` too. */
const DEVICE = /^(?:con|conin\$|conout\$|prn|aux|nul|(?:com|lpt)[\d¹²³]) *(?:[.:]|$)/i;
/** As in `a:b` and `what?`, or a last character that other programs drop, as in `a.` */
const NOT_IN_A_NAME = /[:<>"|?*]|[. ]$/;
/** A drive's own current folder, such as `C:`. Its root is `C:\`. */
const BARE_DRIVE = /^[a-z]:$/i;
/** Ctrl-Z at the start of a line. */
const END_OF_INPUT = /^\x1a/m;

/** Node would make a file of such a name, but most other programs could neither open nor delete it. */
export function isSpecialName(name: string): boolean {
  return IS_WINDOWS && name !== "." && name !== ".." && (DEVICE.test(name) || NOT_IN_A_NAME.test(name));
}

export function isBareDrive(path: string): boolean {
  return IS_WINDOWS && BARE_DRIVE.test(path);
}

/** The two devices that people name in place of a file. Node takes both for plain files. */
export function deviceAt(path: string): "null" | "console" | undefined {
  if (!IS_WINDOWS) return undefined;
  const name = basename(path).replace(/:$/, "").toUpperCase();
  if (name === "NUL") return "null";
  return name === "CON" || name === "CONOUT$" ? "console" : undefined;
}

/** `path`, or for `NUL` the form in which Node knows it. */
export function withNullDevice(path: string): string {
  return deviceAt(path) === "null" ? process.getBuiltinModule("node:os").devNull : path;
}

/**
 * What is typed or pasted on the console, as UTF-8. A plain read would give it in the console's code page. Node's
 * stream does not, but it leaves Ctrl-Z to us.
 */
export async function* readConsole(): AsyncGenerator<Uint8Array> {
  let last = "\n";
  for await (const text of process.stdin.setEncoding("utf8") as AsyncIterable<string>) {
    const end = (last + text).search(END_OF_INPUT);
    yield Buffer.from(end < 0 ? text : text.slice(0, end - 1));
    if (end >= 0) return;
    last = text.endsWith("\n") ? "\n" : " ";
  }
}
