// Output is held back until it is known to be good, and then let through to its destination.
import { dirname } from "node:path";
import { writeAll } from "../system/descriptor.js";
import { BAD_USAGE, ClosedPipe, Failure, onFile } from "../system/failure.js";
import { pause } from "../system/signals.js";
import { CONTROLS, escapeControl, STDOUT, showStatus } from "../system/terminal.js";
import type { Destination, NewFile, Stream } from "./destination.js";
import { FileWriter } from "./file-writer.js";
import { checkNotKept } from "./kept-inputs.js";
import { prepare, putInPlace } from "./place.js";
import { Spool } from "./spool.js";
import { modeOfNew, removeTemporary, temporaryFile } from "./temporary.js";
import { TextCheck } from "./text-check.js";

type Produce = (output: FileWriter) => Promise<void>;

/** Lets through all that has been written to `part`. */
export type Release = (part: Spool) => Promise<void> | void;

/** Runs `produce`, and lets what it wrote reach the destination only if it succeeds. */
export async function withOutput(destination: Destination, produce: Produce): Promise<void> {
  checkDestination(destination);
  if (destination.type === "file") return toFile(destination, produce);
  const spool = new Spool();
  try {
    await produce(spool);
    toStream(destination, spool);
  } finally {
    spool.close();
  }
}

/** For output in parts. A stream gets each part as it is released, and a file still appears when `produce` is done. */
export function withParts(destination: Destination, produce: (release: Release) => Promise<void>): Promise<void> {
  checkDestination(destination);
  if (destination.type === "stream") return produce((part) => toStream(destination, part));
  return toFile(destination, (file) => produce((part) => part.copyTo(file)));
}

/** Writes to standard output at once. */
export function print(data: string | Uint8Array): void {
  showStatus("");
  onFile("<stdout>", "write", () => writeAll(STDOUT, [typeof data === "string" ? Buffer.from(data) : data]));
}

/** The same, for a command whose exit status is a verdict: it must finish its check even if nobody reads on. */
export function printAndGoOn(text: string): void {
  try {
    print(text);
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
  }
}

/** Refuses one that leads to a kept input. */
export function checkDestination(destination: Destination): void {
  if (destination.type === "file") checkNotKept(destination.target, destination.path);
  else if (destination.file !== undefined) checkNotKept(destination.file, destination.name);
}

async function toFile({ path, target, force, isPrivate }: NewFile, produce: Produce): Promise<void> {
  const [temporary, descriptor] = onFile(path, "write", () => temporaryFile(dirname(target)));
  const file = new FileWriter(path, () => descriptor);
  try {
    await produce(file);
    // It may have turned out since that the output leaves out a part of its input.
    checkNotKept(target, path);
    file.flush();
    file.close();
    onFile(path, "write", () => prepare(temporary, target, modeOfNew("file", dirname(target)), isPrivate));
    // The last chance for a signal that came while the file was being synced.
    await pause();
    onFile(path, "write", () => putInPlace(temporary, target, force));
  } finally {
    file.close();
    removeTemporary(temporary);
  }
}

function toStream(stream: Stream, spool: Spool): void {
  spool.seal();
  if (stream.guarded) {
    showSafely(spool);
    return;
  }
  showStatus("");
  onFile(stream.name, "write", () => {
    const descriptor = stream.descriptor();
    for (const piece of spool.borrow()) writeAll(descriptor, [piece]);
  });
}

function showSafely(spool: Spool): void {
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
    print(text.replace(CONTROLS, (control) => ("\n\t".includes(control) ? control : escapeControl(control))));
    last = text.at(-1) ?? last;
  }
  // Keeps the prompt off the last line.
  if (last !== "\n") print("\n");
}
