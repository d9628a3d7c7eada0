// Flags that several commands share.
import type { StreamOptions } from "@armour/codec";
import { type Command, InvalidArgumentError, Option } from "commander";
import { interruptionSignal } from "../output/temporary.js";
import { checkPath } from "../system/arguments.js";
import { BAD_USAGE, Failure } from "../system/failure.js";
import { mayBeSecret } from "../system/secrets.js";

export interface ReadFlags {
  strict?: boolean;
  canonical?: boolean;
  mendTypo?: boolean;
  maxSize?: number;
}

export interface MessageFlags {
  message?: number;
  each?: boolean;
}

export function addReadFlags(command: Command): Command {
  return addMendFlags(command).option("--max-size <SIZE>", "the most content in a message (default: 16G)", parseSize);
}

/** Those of them that say how much damage is taken. */
export function addMendFlags(command: Command): Command {
  return command
    .option("--strict", "refuse a message that needs any repair")
    .addOption(
      new Option("--canonical", "refuse all but messages as they were written, and white space").conflicts("mendTypo"),
    )
    .option("--mend-typo", "if the checksum fails, look for typos, and read ? as a character that was not legible");
}

export function addMessageFlags(command: Command): Command {
  return command
    .option("--message <N>", "the message to read, counting from 1", wholeNumber(1))
    .option("--each", "read any number of FILEs, write each message once it is proven, and go on after a bad one");
}

/** The FILE of a command that takes several only with --each. */
export function onlyFile(command: Command, files: string[]): string | undefined {
  if (files.length <= 1) return files[0];
  const message = `too many arguments: ${command.name()} takes one FILE, and ${files.length} were given`;
  throw new Failure(BAD_USAGE, message, "add --each to read them all");
}

/** Refuses a flag that is given without the others that it needs. */
export function needs(flag: string, others: Record<string, unknown>): void {
  const missing = Object.keys(others).filter((name) => !others[name]);
  if (missing.length === 0) return;
  const names = missing.join(" and ");
  throw new Failure(BAD_USAGE, `${flag} needs ${names}`, `add ${names}`);
}

export function directoryOption(description: string): Option {
  return new Option("-d, --directory <DIR>", description).argParser(pathToWrite).conflicts("output");
}

export function addOutputFlags(command: Command): Command {
  return command
    .option("-o, --output <FILE>", "write to FILE, not to standard output", pathToWrite)
    .option("--force", "replace files that exist");
}

export function isNamed({ short, long }: Option, word: string): boolean {
  return word === short || word === long;
}

/** Every command goes on after a bad message, if only to count the rest. */
export function readOptions({ strict, mendTypo, maxSize }: ReadFlags): StreamOptions & { keepGoing: true } {
  return { strict, mendTypo, maxContentBytes: maxSize, keepGoing: true, signal: interruptionSignal() };
}

function pathToWrite(path: string): string {
  if (path === "") throw new InvalidArgumentError("Give a path.");
  // -d would make folders of it, one for each slash.
  if (path.includes("-----BEGIN") && mayBeSecret(path)) throw new InvalidArgumentError("Give a path.");
  checkPath(path);
  return path;
}

function parseSize(text: string): number {
  const [, count, unit = ""] = /^(\d+(?:\.\d+)?) ?(?:([KMGT])i?)?B?$/i.exec(text) ?? [];
  if (count === undefined) throw new InvalidArgumentError("Give a size such as 4096, 500K, 64M or 20G.");
  return Math.floor(Number(count) * 1024 ** ["", "K", "M", "G", "T"].indexOf(unit.toUpperCase()));
}

export function wholeNumber(least: number, most = Number.POSITIVE_INFINITY): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least}${Number.isFinite(most) ? ` to ${most}` : ""}.`);
  };
}
