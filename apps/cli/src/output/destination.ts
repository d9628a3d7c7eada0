// Where -o leads, and whether it may be written.
import { constants, existsSync, fstatSync, openSync, statSync } from "node:fs";
import { BAD_USAGE, Failure, onFile } from "../system/failure.js";
import { passedDescriptorAt } from "../system/passed-descriptors.js";
import { descriptorLink, followLinks, isSameFile } from "../system/paths.js";
import { isTerminal, STDERR, STDOUT } from "../system/terminal.js";
import { deviceAt, withNullDevice } from "../system/windows.js";
import { alreadyExists, checkNewPath } from "./place.js";

export interface OutputFlags {
  output?: string;
  force?: boolean;
  /** No flag sets this. The file is for its owner alone, whatever the umask and the file that it replaces allow. */
  isPrivate?: boolean;
}

/** A plain file, which appears whole, by rename. `target` is `path` with its links followed. */
export interface NewFile {
  type: "file";
  path: string;
  target: string;
  force: boolean;
  isPrivate: boolean;
}

/** What is written to and never replaced: standard output, another open descriptor, a pipe or a device. */
export interface Stream {
  type: "stream";
  /** As errors show it. */
  name: string;
  /** Opens it, the first time. It stays open until the run ends. */
  descriptor(): number;
  /** The plain file behind it, if there is one, by its descriptor or its path. */
  file?: number | string;
  /** It is a terminal that nobody has asked for by name, so it gets only harmless text. */
  guarded?: boolean;
}

export type Destination = NewFile | Stream;

export function destinationOf({ output, force = false, isPrivate = false }: OutputFlags): Destination {
  if (output === undefined) return { ...openStream("<stdout>", STDOUT), guarded: isTerminal(STDOUT) };
  if (output === "-") return openStream("<stdout>", STDOUT);
  const path = withNullDevice(output);
  if (deviceAt(path) === "console") return { type: "stream", name: path, descriptor: consoleDescriptor };
  checkNewPath(path);
  return onFile(path, "write", () => streamAt(path) ?? newFile(path, force, isPrivate));
}

function streamAt(path: string): Stream | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw new Failure(BAD_USAGE, `${path}: is a folder`, "-o takes the name of a file");
  const descriptor = passedDescriptorAt(path);
  if (!stats) return undefined;
  if (isSameFile(path, STDOUT)) return openStream("<stdout>", STDOUT);
  // Through the descriptor itself, what its owner writes next comes after our output and not over it.
  if (descriptor !== undefined) return openStream(path, descriptor);
  return !stats.isFile() || descriptorLink(path) !== undefined ? streamToOpen(path, stats.isFile()) : undefined;
}

function openStream(name: string, descriptor: number): Stream {
  const isFile = onFile(name, "write", () => fstatSync(descriptor)).isFile();
  return { type: "stream", name, descriptor: () => descriptor, file: isFile ? descriptor : undefined };
}

/** A pipe, a device, or a plain file whose descriptor is out of reach: another process has it, or Deno hides it. */
function streamToOpen(path: string, isFile: boolean): Stream {
  let opened: number | undefined;
  const descriptor = (): number => {
    opened ??= openSync(path, constants.O_WRONLY | (isFile ? constants.O_APPEND : 0));
    return opened;
  };
  return { type: "stream", name: path, descriptor, file: isFile ? path : undefined };
}

function consoleDescriptor(): number {
  const descriptor = [STDOUT, STDERR].find(isTerminal);
  if (descriptor === undefined) throw new Failure(BAD_USAGE, "CON: no output leads to the console", "leave out -o");
  return descriptor;
}

function newFile(path: string, force: boolean, isPrivate: boolean): NewFile {
  const exists = existsSync(path);
  if (exists && !force) throw alreadyExists(path);
  const target = followLinks(path);
  if (target === undefined || (exists && !existsSync(target))) {
    const message = `${path}: leads to a file that has no name, or one that is not UTF-8`;
    throw new Failure(BAD_USAGE, message, "leave out -o, and redirect the output with >");
  }
  if (target !== path && !force) {
    // As with the shell's noclobber: somebody else may have left the link there.
    throw new Failure(BAD_USAGE, `${path}: is a link to ${target}, which does not exist`, "--force writes through it");
  }
  return { type: "file", path, target, force, isPrivate };
}
