// What can be found wrong with a run's files before a key is read, so that nobody types a password for nothing.
import { accessSync, constants } from "node:fs";
import { basename, dirname } from "node:path";
import type { BatchFlags } from "../batch/batch.js";
import { checkReadOnce, Input } from "../input/input.js";
import { destinationOf } from "../output/destination.js";
import { nearestFolder } from "../output/directory.js";
import { keepInput } from "../output/kept-inputs.js";
import { checkDestination } from "../output/output.js";
import { onFile } from "../system/failure.js";
import { descriptorLink } from "../system/paths.js";
import type { PasswordFlags } from "./password.js";

/** `files` are read besides the key and its password. With --each, a bad one is left to fail alone, unless all are. */
export function precheck(key: string, files: string[], flags: PasswordFlags & BatchFlags): void {
  const { passwordFile, each } = flags;
  if (passwordFile !== undefined) keepInput(passwordFile);
  const secrets = (passwordFile === undefined ? [key] : [key, passwordFile]).map(readable);
  const good = each ? files.flatMap(ifReadable) : [];
  checkReadOnce([...secrets, ...(good.length > 0 ? good : files.map(readable))]);
  checkOutput(flags);
}

function readable(path: string): Input {
  const input = new Input(path);
  // This opens it.
  input.measure();
  // Linux would read a file on standard input again from its start, but that is never what is meant.
  return basename(descriptorLink(path) ?? "") === "0" && input.leadsToStdin ? new Input() : input;
}

function ifReadable(path: string): Input[] {
  try {
    return [readable(path)];
  } catch {
    return [];
  }
}

function checkOutput(flags: BatchFlags): void {
  const { directory } = flags;
  if (directory !== undefined) checkWritable(nearestFolder(directory), directory);
  else {
    const destination = destinationOf(flags);
    checkDestination(destination);
    if (destination.type === "file") checkWritable(dirname(destination.target), destination.path);
  }
}

function checkWritable(folder: string, name: string): void {
  onFile(name, "write", () => accessSync(folder, constants.W_OK));
}
