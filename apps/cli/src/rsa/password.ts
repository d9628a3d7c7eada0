// A password that is not typed. It is never an argument, which others can see.
import { Input } from "../input/input.js";
import { BAD_USAGE, Failure } from "../system/failure.js";
import { readWithin } from "./layer.js";

export interface PasswordFlags {
  passwordFile?: string;
  passwordEnv?: string;
}

const LONGEST_FILE = 1024 * 1024;

export async function givenPassword({
  passwordFile,
  passwordEnv,
}: PasswordFlags): Promise<string | Uint8Array | undefined> {
  if (passwordFile !== undefined)
    return firstLine(await readWithin(new Input(passwordFile), "the password file", LONGEST_FILE));
  if (passwordEnv === undefined) return undefined;
  const password = process.env[passwordEnv];
  if (password !== undefined) return password;
  // The name is not shown, in case it is the password itself.
  throw new Failure(BAD_USAGE, "the variable that --password-env names is not set", "give its name, with no $");
}

/** Its bytes as they are, in any encoding, but for what Windows adds: CR, a byte order mark, or UTF-16. */
function firstLine(file: Buffer): Buffer {
  const encoding = utf16Of(file);
  const bytes = encoding ? Buffer.from(new TextDecoder(encoding).decode(file)) : file;
  const [line = ""] = bytes.toString("latin1").split(/\r?\n/, 1);
  return Buffer.from(line.replace(/^\xef\xbb\xbf/, ""), "latin1");
}

/** It starts with a byte order mark, or else with a character of which one byte is zero. */
function utf16Of([first, second]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : undefined;
}
