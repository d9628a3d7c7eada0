// Flags that several commands share.
import type { ReadOptions } from "@armour/codec";
import { type Command, InvalidArgumentError } from "commander";

export interface ReadFlags {
  strict?: boolean;
  maxSize?: number;
}

export interface OutputFlags {
  output?: string;
  force?: boolean;
}

export function addReadFlags(command: Command): Command {
  return command
    .option("--strict", "refuse a message that needs any repair")
    .option("--max-size <SIZE>", "the most content in a message (default: 16G)", parseSize);
}

export function addOutputFlags(command: Command): Command {
  return command
    .option("-o, --output <FILE>", "write to FILE, not to standard output")
    .option("--force", "replace files that exist");
}

export function readOptions({ strict, maxSize }: ReadFlags): ReadOptions {
  return { strict, maxContentBytes: maxSize };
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
