import { closeSync, constants, fstatSync, lstatSync, open, realpathSync, type Stats, statSync } from "node:fs";
import { dirname } from "node:path";
import { BAD_USAGE, Failure, fileFailure, onFile } from "../failure.js";
import type { OutputFlags } from "../flags.js";
import { CONTROLS, escapeControl, isTerminal, STDOUT, showStatus } from "../terminal.js";
import { TextCheck } from "../text-check.js";
import { writeAll } from "./descriptor.js";
import { FileWriter } from "./file-writer.js";
import { alreadyExists, place } from "./place.js";
import { Spool } from "./spool.js";
import { removeTemporary, temporaryFile } from "./temporary.js";

/** Runs `produce`, and lets what it wrote reach the destination only if it succeeds. */
export async function withOutput(flags: OutputFlags, produce: (output: FileWriter) => Promise<void>): Promise<void> {
  const { output: path, force = false } = flags;
  if (path === undefined || path === "-") {
    return viaSpool(produce, path === undefined && isTerminal(STDOUT) ? showSafely : toStdout);
  }
  const stats = onFile(path, "write", () => statSync(path, { throwIfNoEntry: false }));
  if (stats?.isDirectory()) throw new Failure(BAD_USAGE, `${path}: is a folder`, "-o takes the name of a file");
  if (stats && isStdout(stats)) return viaSpool(produce, toStdout);
  if (stats && !stats.isFile()) return viaSpool(produce, (spool) => toDevice(spool, path));
  if (!force && lstatSync(path, { throwIfNoEntry: false })) throw alreadyExists(path);

  const target = stats ? realpathSync(path) : path;
  const [temporary, descriptor] = onFile(path, "write", () => temporaryFile(dirname(target)));
  const file = new FileWriter(path, () => descriptor);
  try {
    await produce(file);
    await file.flush();
    await file.close();
    onFile(path, "write", () => place(temporary, target, force));
  } finally {
    await file.close();
    removeTemporary(temporary);
  }
}

/** Writes to standard output at once. */
export async function print(data: string | Uint8Array): Promise<void> {
  showStatus("");
  await writeAll(STDOUT, [typeof data === "string" ? Buffer.from(data) : data]).catch((error: unknown) => {
    throw fileFailure("<stdout>", "write", error);
  });
}

/** As /dev/stdout is, even when that leads to a plain file. */
function isStdout({ dev, ino }: Stats): boolean {
  const stdout = fstatSync(STDOUT);
  return ino !== 0 && ino === stdout.ino && dev === stdout.dev;
}

async function viaSpool(
  produce: (output: FileWriter) => Promise<void>,
  deliver: (spool: Spool) => Promise<void>,
): Promise<void> {
  const spool = new Spool();
  try {
    await produce(spool);
    await spool.seal();
    await deliver(spool);
  } finally {
    await spool.close();
  }
}

async function toStdout(spool: Spool): Promise<void> {
  for (const piece of spool.borrow()) await print(piece);
}

async function toDevice(spool: Spool, path: string): Promise<void> {
  try {
    const descriptor = await new Promise<number>((resolve, reject) => {
      open(path, constants.O_WRONLY, (error, opened) => (error ? reject(error) : resolve(opened)));
    });
    for (const piece of spool.borrow()) await writeAll(descriptor, [piece]);
    closeSync(descriptor);
  } catch (error) {
    throw fileFailure(path, "write", error);
  }
}

async function showSafely(spool: Spool): Promise<void> {
  const check = new TextCheck();
  for (const piece of spool.borrow()) check.add(piece);
  if (!check.end()) {
    const hint = "write it to a file with -o FILE, pipe it, or insist with -o -";
    throw new Failure(BAD_USAGE, "the output is binary, and would garble the terminal", hint);
  }
  const decoder = new TextDecoder();
  let last = "\n";
  for (const piece of spool.borrow()) {
    const text = decoder.decode(piece, { stream: true }).replaceAll("\r\n", "\n");
    await print(text.replace(CONTROLS, (control) => ("\n\t".includes(control) ? control : escapeControl(control))));
    last = text.at(-1) ?? last;
  }
  // Keeps the prompt off the last line.
  if (last !== "\n") await print("\n");
}
