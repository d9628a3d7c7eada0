// Asks for a password on the terminal itself, since standard input may hold the message.
import { closeSync, openSync, writeSync } from "node:fs";
import { readWhenReady } from "../system/descriptor.js";
import { BAD_USAGE, Failure } from "../system/failure.js";
import { ENDING_SIGNALS } from "../system/signals.js";
import { STDERR } from "../system/terminal.js";
import { IS_WINDOWS } from "../system/windows.js";

/** The most that Linux takes in one typed line. */
const LINE_BYTES = 4096;
const LF = 0x0a;
const CONTROL = { c: "\x03", d: "\x04", u: "\x15" };

/** Gives nothing if there is no terminal. */
export async function askUnseen(prompt: string): Promise<Uint8Array | string | undefined> {
  let terminal: number;
  try {
    terminal = openSync(IS_WINDOWS ? "\\\\.\\CONIN$" : "/dev/tty", "r+");
  } catch {
    return undefined;
  }
  const show = (text: string): void => void writeSync(IS_WINDOWS ? STDERR : terminal, text);
  const settings = IS_WINDOWS ? undefined : stty("-g");
  const typed = await (settings
    ? readLine(terminal, settings, () => show(prompt))
    : readKeys(terminal, () => show(prompt)));
  show("\n");
  if (settings) closeSync(terminal);
  if (typed !== undefined) return typed;
  throw new Failure(BAD_USAGE, "no password was typed", "type it, and end it with Enter");
}

/** Node cannot turn off the echo alone. Gives what stty prints, or nothing where it cannot be run. */
function stty(...args: string[]): string | undefined {
  try {
    const { execFileSync } = process.getBuiltinModule("node:child_process");
    const line = ["-c", 'stty "$@" </dev/tty', "sh", ...args];
    return execFileSync("/bin/sh", line, { encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] }).trim();
  } catch {
    return undefined;
  }
}

/** The terminal edits the line and sends the signals, as it does for any program. Only its echo is off. */
async function readLine(terminal: number, settings: string, prompt: () => void): Promise<Uint8Array | undefined> {
  const signals = [...ENDING_SIGNALS, "SIGQUIT"] as const;
  // After Ctrl-Z the shell has turned the echo on, and the terminal has dropped what was typed.
  const ask = (): void => {
    stty("-echo", "icanon", "icrnl", "isig");
    prompt();
  };
  const restore = (): void => {
    stty(settings);
    process.off("SIGCONT", ask);
    for (const signal of signals) process.off(signal, endBy);
  };
  const endBy = (signal: NodeJS.Signals): void => {
    restore();
    process.kill(process.pid, signal);
  };
  process.on("SIGCONT", ask);
  for (const signal of signals) process.on(signal, endBy);
  try {
    ask();
    const line = Buffer.alloc(LINE_BYTES);
    // One read gives one line, or after Ctrl-D what there is of it.
    const count = await readWhenReady(terminal, line).catch(() => 0);
    return line[count - 1] === LF ? line.subarray(0, count - 1) : undefined;
  } finally {
    restore();
  }
}

/** With no stty, as on Windows or in a bare container, each key comes as it is. Ctrl-Z then does nothing. */
async function readKeys(terminal: number, prompt: () => void): Promise<string | undefined> {
  const keys = new (process.getBuiltinModule("node:tty").ReadStream)(terminal).setRawMode(true).setEncoding("utf8");
  const typed: string[] = [];
  try {
    prompt();
    for await (const text of keys.iterator({ destroyOnReturn: false }) as AsyncIterable<string>) {
      for (const key of text) {
        if (key === "\r" || key === "\n") return typed.join("");
        // Node gives the terminal back as it dies of this.
        if (key === CONTROL.c) process.kill(process.pid, "SIGINT");
        if (key === CONTROL.c || key === CONTROL.d) return undefined;
        if (key === CONTROL.u) typed.length = 0;
        else if (key === "\b" || key === "\x7f") typed.pop();
        else if (key >= " " || key === "\t") typed.push(key);
      }
    }
    return undefined;
  } finally {
    keys.setRawMode(false).pause().unref();
  }
}
