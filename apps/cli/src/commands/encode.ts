import { basename } from "node:path";
import { armourStream, isArmourError, type MessageInput, type StreamValue } from "@armour/codec";
import { type Command, InvalidArgumentError, Option } from "commander";
import { BAD_USAGE, Failure } from "../failure.js";
import { addOutputFlags, type OutputFlags, wholeNumber } from "../flags.js";
import { addExamples } from "../help.js";
import type { FileWriter } from "../io/file-writer.js";
import { Input } from "../io/input.js";
import { withOutput } from "../io/output.js";
import { Spool } from "../io/spool.js";
import { readJsonMessages } from "../json/read.js";
import { SHAPE } from "../json/scanner.js";
import { Progress } from "../progress.js";

interface Flags extends OutputFlags {
  object?: string;
  header?: [string, string][];
  compress?: boolean;
  level?: number;
  json?: boolean;
}

type Source = { name: string; text: string } | { name: string; path: string };

export function addEncode(program: Command): void {
  // One list for -f and -F, so that fields keep the order of the command line.
  const sources: Source[] = [];
  const command = program
    .command("encode")
    .summary("write files, text or standard input as a message")
    .description('Each FILE becomes a field named by its base name. Standard input is the field "data".')
    .argument("[FILE...]")
    .option("-t, --object <NAME>", "the name in the BEGIN line (default: DATA)")
    .option("-H, --header <'Name: value'>", "add a header", addHeader)
    .option("-z, --compress", "compress the content")
    .option("--level <N>", "compress at level 0 to 9 (default: 6)", wholeNumber(0, 9))
    .option("-f, --field <NAME=TEXT>", "add a field with this text", (pair) => {
      const [name, text] = split(pair, "=", "NAME=TEXT");
      sources.push({ name, text });
    })
    .option("-F, --file <NAME=PATH>", "add a field with this file's bytes", (pair) => {
      const [name, path] = split(pair, "=", "NAME=PATH");
      sources.push({ name, path });
    })
    .addOption(new Option("--json", "read messages as decode --json prints them").conflicts(["field", "file"]));
  addOutputFlags(command).action((files: string[], flags: Flags) => {
    const paths = files.length + sources.length > 0 ? files : ["-"];
    const named = paths.map((path) => ({ name: path === "-" ? "data" : basename(path), path }));
    return withOutput(flags, (output) =>
      flags.json ? encodeJson(paths, flags, output) : encodeFields([...sources, ...named], flags, output),
    );
  });
  addExamples(command, [
    ["echo hello | armour encode -z", "a compressed field"],
    ["armour encode -t KEYS a.key b.key -o keys.txt", "a field for each file"],
    ["armour encode -H 'Version: 2' -f id=7 -F pic=a.png", "headers and names"],
  ]);
}

function split(pair: string, separator: string, form: string): [string, string] {
  const at = pair.indexOf(separator);
  if (at < 0) throw new InvalidArgumentError(`Give it as ${form}.`);
  return [pair.slice(0, at), pair.slice(at + 1)];
}

function addHeader(line: string, headers: [string, string][] = []): [string, string][] {
  const [name, value] = split(line, ":", "'Name: value'");
  return [...headers, [name, value.replace(/^ /, "")]];
}

async function encodeFields(sources: Source[], flags: Flags, output: FileWriter): Promise<void> {
  const hint = "--help shows how to name the object, headers and fields";
  const fields = sources.map((source): [string, string | Input] => [
    source.name,
    "text" in source
      ? source.text
      : new Input(source.path, `to armour a folder: tar -c ${source.path} | armour encode -z`),
  ]);
  const inputs = fields.flatMap(([, value]) => (value instanceof Input ? [value] : []));
  if (inputs.filter(({ isStdin }) => isStdin).length > 1) {
    throw new Failure(BAD_USAGE, "standard input is given twice", "it can be read only once");
  }
  // A trial with empty values finds a bad name or header before a pipe has been drained for nothing.
  const envelope = { ...envelopeOf(flags), headers: flags.header };
  await write({ ...envelope, content: fields.map(([name]) => [name, ""] as const) }, undefined, "", hint);

  const spools = new Map<Input, Spool>();
  try {
    for (const input of inputs) {
      // The format states a length first. Standard input may be a file of which some has been read already.
      if (input.size === undefined || input.isStdin) await fill(input, spools);
    }
    const sizeOf = (input: Input): number => spools.get(input)?.size ?? (input.size as number);
    const progress = new Progress(inputs.reduce((total, input) => total + sizeOf(input), 0));
    const content = fields.map(([name, value]): [string, StreamValue] => [
      name,
      value instanceof Input ? { size: sizeOf(value), stream: stream(value, spools.get(value), progress) } : value,
    ]);
    await write({ ...envelope, content }, output, "", hint).finally(() => progress.stop());
  } finally {
    for (const spool of spools.values()) await spool.close();
  }
}

async function fill(input: Input, spools: Map<Input, Spool>): Promise<void> {
  const spool = new Spool();
  spools.set(input, spool);
  for await (const piece of input.pieces()) await spool.write(Buffer.from(piece));
  await spool.seal();
}

async function* stream(input: Input, spool: Spool | undefined, progress: Progress): AsyncGenerator<Uint8Array> {
  const size = spool?.size ?? (input.size as number);
  let seen = 0;
  for await (const piece of spool?.borrow() ?? input.pieces(progress)) {
    if (spool) progress.advance(piece.length);
    seen += piece.length;
    if (seen > size) break;
    yield piece;
  }
  if (seen !== size) {
    const hint = "try again when nothing is writing to it, or pipe it in";
    throw new Failure(BAD_USAGE, `${input.name}: its size changed while it was being read`, hint);
  }
}

async function encodeJson(paths: string[], flags: Flags, output: FileWriter): Promise<void> {
  for (const input of paths.map((path) => new Input(path))) {
    for await (const { line, ...message } of readJsonMessages(input)) {
      const given = new Set(flags.header?.map(([name]) => name));
      const headers = [...message.headers.filter(([name]) => !given.has(name)), ...(flags.header ?? [])];
      await write({ ...message, ...envelopeOf(flags, message), headers }, output, `${input.name}:${line}: `, SHAPE);
    }
  }
}

type Envelope = Pick<MessageInput, "object" | "compress" | "level">;

/** Flags win over what the JSON says. */
function envelopeOf({ object, compress, level }: Flags, json: Envelope = {}): Envelope {
  return { object: object ?? json.object, compress: compress || level !== undefined || json.compress, level };
}

/** Without an `output`, it only checks the message. */
async function write(
  message: MessageInput<StreamValue>,
  output: FileWriter | undefined,
  where: string,
  hint: string,
): Promise<void> {
  try {
    for await (const piece of armourStream(message)) {
      if (!output) return;
      await output.write(piece);
    }
  } catch (error) {
    throw isArmourError(error) ? new Failure(BAD_USAGE, where + error.message, hint) : error;
  }
}
