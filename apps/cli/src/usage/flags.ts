// Flags that several commands share.
import type { ReadOptions } from "@armour/codec";
import { type Command, InvalidArgumentError, type Option } from "commander";
import { checkPath } from "../system/arguments.js";

export interface ReadFlags {
  strict?: boolean;
  mendTypo?: boolean;
  maxSize?: number;
}

export interface MessageFlags {
  message?: number;
}

export function addReadFlags(command: Command): Command {
  return command
    .option("--strict", "refuse a message that needs any repair")
    .option("--mend-typo", "if the checksum fails, look for one mistyped character")
    .option("--max-size <SIZE>", "the most content in a message (default: 16G)", parseSize);
}

export function addMessageFlag(command: Command): Command {
  return command.option("--message <N>", "the message to read, counting from 1", wholeNumber(1));
}

export function addOutputFlags(command: Command): Command {
  return command
    .option("-o, --output <FILE>", "write to FILE, not to standard output", pathToWrite)
    .option("--force", "replace files that exist");
}

export function isNamed({ short, long }: Option, word: string): boolean {
  return word === short || word === long;
}

export function readOptions({ strict, mendTypo, maxSize }: ReadFlags): ReadOptions {
  return { strict, mendTypo, maxContentBytes: maxSize };
}

export function pathToWrite(path: string): string {
  if (path === "") throw new InvalidArgumentError("Give a path.");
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
