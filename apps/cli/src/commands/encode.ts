import { basename } from "node:path";
import { armourStream, isArmourError, type MessageInput, type StreamValue } from "@armour/codec";
import { type Command, Option } from "commander";
import type { FileWriter } from "../io/file-writer.js";
import { Input, stdinIsRedirected } from "../io/input.js";
import { type OutputFlags, withOutput } from "../io/output.js";
import { SizedInput } from "../io/sized-input.js";
import { readJsonMessages } from "../json/read.js";
import { sentenceOf, writingHint } from "../report/hints.js";
import { BAD_USAGE, Failure } from "../system/failure.js";
import { Progress } from "../system/progress.js";
import { isTerminal, STDERR, say, shellWord } from "../system/terminal.js";
import { addOutputFlags, wholeNumber } from "../usage/flags.js";
import { addExamples } from "../usage/help.js";
import { addHeader, checkNames, type Source, splitField, splitFile } from "../usage/sources.js";

interface Flags extends OutputFlags {
  object?: string;
  header?: [string, string][];
  compress?: boolean;
  level?: number;
  json?: boolean;
}

export function addEncode(program: Command): void {
  // One list for -f and -F, so that fields keep the order of the command line.
  const sources: Source[] = [];
  const command = program
    .command("encode")
    .summary("write files, text or standard input as a message")
    .description(
      'Each FILE becomes a field named by its base name. With no FILE, -f or -F, or with -, standard input is the field "data".',
    )
    .argument("[FILE...]")
    .option("-t, --object <LABEL>", "the label in the BEGIN line (default: DATA)")
    .option("-H, --header <'Name: value'>", "add a header", addHeader)
    .option("-z, --compress", "compress the content")
    .option("--level <N>", "compress at level 0 to 9 (default: 6)", wholeNumber(0, 9))
    .option("-f, --field <NAME=TEXT>", "add a field with this text", (pair) => sources.push(splitField(pair)))
    .option("-F, --file <NAME=PATH>", "add a field with this file's bytes", (pair) => sources.push(splitFile(pair)))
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

/** A script may well have something else on its standard input, so only a person is told. */
function warnOfUnreadStdin(inputs: Input[]): void {
  if (!isTerminal(STDERR) || !stdinIsRedirected() || inputs.some(({ leadsToStdin }) => leadsToStdin)) return;
  say("standard input is not read when fields or files are named; add - to include it");
}

async function encodeFields(sources: Source[], flags: Flags, output: FileWriter): Promise<void> {
  const fields = sources.map((source): [string, string | Input] => [
    source.name,
    "text" in source
      ? source.text
      : new Input(source.path, `to armour a folder: tar -c ${shellWord(source.path)} | armour encode -z`),
  ]);
  const inputs = fields.flatMap(([, value]) => (value instanceof Input ? [value] : []));
  if (inputs.filter(({ isStdin }) => isStdin).length > 1) {
    throw new Failure(BAD_USAGE, "standard input is given twice", "it can be read only once");
  }
  checkNames(sources);
  warnOfUnreadStdin(inputs);
  // A trial with empty values finds a bad name or header before a pipe has been drained for nothing.
  const envelope = { ...envelopeOf(flags), headers: flags.header };
  await write({ ...envelope, content: fields.map(([name]) => [name, ""] as const) });

  const sized: SizedInput[] = [];
  try {
    // Sizes are taken before any pipe is drained, so that a file which changes meanwhile is noticed.
    const content = fields.map(([name, value]): [string, string | SizedInput] => {
      if (typeof value === "string") return [name, value];
      const input = new SizedInput(value);
      sized.push(input);
      return [name, input];
    });
    for (const input of sized) await input.settle();
    const progress = new Progress(sized.reduce((total, { size }) => total + size, 0));
    const streams = content.map(([name, value]): [string, StreamValue] => [
      name,
      typeof value === "string" ? value : { size: value.size, stream: value.pieces(progress) },
    ]);
    await write({ ...envelope, content: streams }, output).finally(() => progress.stop());
  } finally {
    for (const input of sized) input.close();
  }
}

async function encodeJson(paths: string[], flags: Flags, output: FileWriter): Promise<void> {
  const inputs = paths.map((path) => new Input(path));
  warnOfUnreadStdin(inputs);
  for (const input of inputs) {
    for await (const { line, ...message } of readJsonMessages(input)) {
      const given = new Set(flags.header?.map(([name]) => name));
      const headers = [...message.headers.filter(([name]) => !given.has(name)), ...(flags.header ?? [])];
      await write({ ...message, ...envelopeOf(flags, message), headers }, output, `${input.name}:${line}: `);
    }
  }
}

type Envelope = Pick<MessageInput, "object" | "compress" | "level">;

/** Flags win over what the JSON says. */
function envelopeOf({ object, compress, level }: Flags, json: Envelope = {}): Envelope {
  return { object: object ?? json.object, compress: compress || level !== undefined || json.compress, level };
}

/** Without an `output`, it only checks the message. */
async function write(message: MessageInput<StreamValue>, output?: FileWriter, where = ""): Promise<void> {
  try {
    for await (const piece of armourStream(message)) {
      if (!output) return;
      await output.write(piece);
    }
  } catch (error) {
    throw isArmourError(error) ? new Failure(BAD_USAGE, where + sentenceOf(error), writingHint(error)) : error;
  }
}
