// From a key file, and its password if it has one, to a key. A password is never an argument, which others can see.
import type { KeyObject } from "node:crypto";
import { openSync, writeSync } from "node:fs";
import { isArmourError } from "@armour/codec";
import { Input } from "../input/input.js";
import { keepInput } from "../output/kept-inputs.js";
import { BAD_USAGE, Failure } from "../system/failure.js";
import { STDERR, visible } from "../system/terminal.js";
import { IS_WINDOWS } from "../system/windows.js";
import { blaming, type Layer, LIMITS, readWithin } from "./layer.js";

export interface PasswordFlags {
  passwordFile?: string;
  passwordEnv?: string;
}

export async function keyIn(layer: Layer, input: Input, flags: PasswordFlags): Promise<KeyObject> {
  const file = await readWithin(input, "the key file", LIMITS.keyFile);
  const password = await givenPassword(flags);
  return blaming(input.name, async () => {
    try {
      return layer.readKey(file, { password });
    } catch (error) {
      const typed = isArmourError(error) && error.code === "PASSWORD_NEEDED" ? await askFor(input.name) : undefined;
      if (typed === undefined) throw error;
      return layer.readKey(file, { password: typed });
    }
  });
}

async function givenPassword({ passwordFile, passwordEnv }: PasswordFlags): Promise<string | Uint8Array | undefined> {
  if (passwordFile !== undefined) {
    keepInput(passwordFile);
    return firstLine(await readWithin(new Input(passwordFile), "the password file", LIMITS.keyFile));
  }
  if (passwordEnv === undefined) return undefined;
  const password = process.env[passwordEnv];
  if (password !== undefined) return password;
  // The name is not shown, in case it is the password itself.
  throw new Failure(BAD_USAGE, "the variable that --password-env names is not set", "give its name, with no $");
}

/** Its bytes as they are, in any encoding, but for what Windows adds: CR, a byte order mark, or UTF-16. */
function firstLine(file: Buffer): Buffer {
  const bytes = file[0] === 0xff && file[1] === 0xfe ? Buffer.from(file.toString("utf16le")) : file;
  const [line = ""] = bytes.toString("latin1").split(/\r?\n/, 1);
  return Buffer.from(line.replace(/^\xef\xbb\xbf/, ""), "latin1");
}

/** Asks on the terminal itself, since standard input may hold the message. Gives nothing if there is no terminal. */
async function askFor(keyName: string): Promise<string | undefined> {
  let terminal: number;
  try {
    terminal = openSync(IS_WINDOWS ? "\\\\.\\CONIN$" : "/dev/tty", "r+");
  } catch {
    return undefined;
  }
  const show = (text: string): number => writeSync(IS_WINDOWS ? STDERR : terminal, text);
  const input = new (process.getBuiltinModule("node:tty").ReadStream)(terminal);
  // With no output, this edits the line and echoes nothing.
  const editor = process.getBuiltinModule("node:readline").createInterface({ input, terminal: true });
  show(`Password for ${visible(keyName)}: `);
  const [event, line] = await new Promise<[string, string?]>((resolve) => {
    for (const name of ["line", "close", "SIGINT"]) editor.once(name, (typed?: string) => resolve([name, typed]));
  });
  editor.close();
  show("\n");
  input.destroy();
  if (event === "SIGINT") process.kill(process.pid, "SIGINT");
  return line;
}
