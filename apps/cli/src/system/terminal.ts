// How things are shown to a person.
import { fstatSync, statSync, writeSync } from "node:fs";
import { HOW_TO_PASS_A_KEY, secretHider } from "./secrets.js";
import { IS_WINDOWS } from "./windows.js";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

const terminals: boolean[] = [];

export function isTerminal(descriptor: number): boolean {
  terminals[descriptor] ??= mayBeTerminal(descriptor) && process.getBuiltinModule("node:tty").isatty(descriptor);
  return terminals[descriptor];
}

/** node:tty is slow to load. Only a device can be a terminal, and the usual other one is /dev/null. */
function mayBeTerminal(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  return stats.isCharacterDevice() && stats.rdev !== statSync("/dev/null", { throwIfNoEntry: false })?.rdev;
}

/** The stream to write to in place of `descriptor`: a Windows console shows plain writes in its own code page. */
export function consoleAt(descriptor: number): NodeJS.WriteStream | undefined {
  if (!IS_WINDOWS || descriptor > STDERR || !isTerminal(descriptor)) return undefined;
  return descriptor === STDOUT ? process.stdout : process.stderr;
}

export const COLOUR_CHOICES = ["auto", "always", "never"] as const;
type ColourChoice = (typeof COLOUR_CHOICES)[number];

let colourChoice: ColourChoice = "auto";

export function chooseColour(choice: ColourChoice): void {
  colourChoice = choice;
}

/** The flag wins, then FORCE_COLOR, then NO_COLOR, as in Node itself. */
export function hasColour(descriptor: number): boolean {
  if (colourChoice !== "auto") return colourChoice === "always";
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return !NO_COLOR && TERM !== "dumb" && isTerminal(descriptor);
}

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };

export function paint(style: keyof typeof STYLES, text: string, descriptor: number): string {
  return hasColour(descriptor) ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

/** What can move the cursor, give a terminal orders, or reverse the text after it. */
export const CONTROLS = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

export function escapeControl(character: string): string {
  const code = character.charCodeAt(0).toString(16);
  return SHORT_ESCAPES[character] ?? (code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, "0")}`);
}

/** Text from a message or a file name, made safe to show on one line. */
export function visible(text: string): string {
  return text.replace(CONTROLS, escapeControl);
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).toWellFormed()}…` : text;
}

export function quote(text: string): string {
  return `"${shorten(visible(text), 60)}"`;
}

/** As it must be typed in a shell. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

export function formatSize(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  return power === 0 ? `${Math.round(bytes)} B` : `${(bytes / 1024 ** power).toFixed(1)} ${"KMGT"[power - 1]}iB`;
}

let statusShown = false;

/** Shows a line on standard error that the next output replaces. With "", it takes that line away. */
export function showStatus(line: string): void {
  if (line !== "" || statusShown) writeError(`\r${line}\x1b[K`);
  statusShown = line !== "";
}

let hideSecrets: ((text: string) => string) | undefined;

/** Everything that goes to standard error passes through here. */
function safeToShow(text: string): string {
  hideSecrets ??= secretHider(process.argv.slice(2), visible);
  return hideSecrets(visible(text));
}

/** A remark on standard error. */
export function say(message: string): void {
  showStatus("");
  writeError(`armour: ${safeToShow(message)}\n`);
}

/** An error on standard error. The hint may have several lines. */
export function complain(message: string, hint: string): void {
  showStatus("");
  const what = safeToShow(message);
  const lines = hint.split("\n").map(safeToShow).join("\n");
  const more = what === visible(message) ? "" : `; ${HOW_TO_PASS_A_KEY}`;
  writeError(`${paint("red", "armour:", STDERR)} ${what}\n${paint("dim", "hint:", STDERR)} ${lines}${more}\n`);
}

let queuesErrors = false;
let errorQueue: NodeJS.WriteStream | undefined;

/** From now on, what a full pipe cannot take waits in a queue. No handler of a signal can run while a write waits. */
export function queueErrors(): void {
  queuesErrors = !isTerminal(STDERR);
}

/** Undefined if nothing waits in that queue. */
export function errorsWritten(): Promise<void> | undefined {
  const queue = errorQueue;
  return queue?.writableLength ? new Promise((resolve) => queue.write("", () => resolve())) : undefined;
}

/** With standard error gone there is nobody to tell, so its faults are ignored. */
function writeError(text: string): void {
  try {
    if (queuesErrors) errorQueue ??= process.stderr.on("error", () => {});
    const stream = errorQueue ?? consoleAt(STDERR);
    if (stream) stream.write(text);
    else writeSync(STDERR, text);
  } catch {}
}
