// The fields and headers that encode's arguments name.
import { InvalidArgumentError } from "commander";
import type { Source } from "../input/given-fields.js";
import { mayHaveLostBytes } from "../system/arguments.js";
import { BAD_USAGE, Failure } from "../system/failure.js";
import { quote, say, shellWord } from "../system/terminal.js";

function split(pair: string, separator: string, form: string): [string, string] {
  const at = pair.indexOf(separator);
  if (at < 0) throw new InvalidArgumentError(`Give it as ${form}.`);
  return [pair.slice(0, at), pair.slice(at + 1)];
}

export function addHeader(line: string, headers: [string, string][] = []): [string, string][] {
  const [name, value] = split(line, ":", "'Name: value'");
  return [...headers, [name, value.replace(/^ /, "")]];
}

export function splitField(pair: string): Source {
  const [name, text] = split(pair, "=", "NAME=TEXT");
  if (mayHaveLostBytes(pair)) {
    say(`-f ${quote(pair)} is not UTF-8, so U+FFFD is stored for its other bytes; to keep them, use -F NAME=PATH`);
  }
  return { name, text };
}

export function splitFile(pair: string): Source {
  const [name, path] = split(pair, "=", "NAME=PATH");
  if (mayHaveLostBytes(pair) && !mayHaveLostBytes(path))
    say(`the field name ${quote(name)} is not UTF-8, and is stored with U+FFFD`);
  return { name, path };
}

/** The codec would refuse the name too, but it does not know the paths. */
export function checkNames(sources: Source[]): void {
  const paths = new Map<string, string>();
  for (const source of sources) {
    if (!("path" in source)) continue;
    const { name, path } = source;
    const other = paths.get(name);
    paths.set(name, path);
    if (other === undefined) continue;
    const renamed = [other, path].map((each, index) => `-F ${shellWord(`${index + 1}-${name}=${each}`)}`);
    const message = `${other} and ${path} would both be the field ${quote(name)}`;
    throw new Failure(BAD_USAGE, message, `give each a name of its own: ${renamed.join(" ")}`);
  }
}
