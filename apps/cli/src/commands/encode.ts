import { basename } from "node:path";
import { armourStream, isArmourError, type MessageInput, type StreamValue } from "@armour/codec";
import type { Command } from "commander";
import { destinationOf, type OutputFlags } from "../io/destination.js";
import type { FileWriter } from "../io/file-writer.js";
import { type Field, GivenFields, type Source } from "../io/given-fields.js";
import { Input, stdinIsRedirected } from "../io/input.js";
import { withOutput } from "../io/output.js";
import { interruptionSignal } from "../io/temporary.js";
import { readJsonMessages } from "../json/read.js";
import { sentenceOf, writingHint } from "../report/hints.js";
import { BAD_USAGE, Failure } from "../system/failure.js";
import { Progress } from "../system/progress.js";
import { isTerminal, STDERR, say } from "../system/terminal.js";
import { addOutputFlags, wholeNumber } from "../usage/flags.js";
import { addExamples } from "../usage/help.js";
import { addHeader, checkNames, splitField, splitFile } from "../usage/sources.js";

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
    .option("--json", "read messages as decode --json prints them; the flags above edit them");
  addOutputFlags(command).action((files: string[], flags: Flags) => {
    const paths = files.length > 0 || (sources.length > 0 && !flags.json) ? files : ["-"];
    const named = paths.map((path) => ({ name: path === "-" ? "data" : basename(path), path }));
    return withOutput(destinationOf(flags), (output) =>
      flags.json ? encodeJson(paths, sources, flags, output) : encodeFields([...sources, ...named], flags, output),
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
  const envelope = { ...envelopeOf(flags), headers: flags.header };
  await withFields(sources, [], envelope, async (fields) => {
    const progress = new Progress(fields.size);
    await write({ ...envelope, content: fields.values(progress) }, output).finally(() => progress.stop());
  });
}

async function encodeJson(paths: string[], sources: Source[], flags: Flags, output: FileWriter): Promise<void> {
  const inputs = paths.map((path) => new Input(path));
  const givenHeaders = new Set(flags.header?.map(([name]) => name));
  await withFields(sources, inputs, {}, async (fields) => {
    for (const input of inputs) {
      for await (const { line, ...message } of readJsonMessages(input)) {
        const headers = [...message.headers.filter(([name]) => !givenHeaders.has(name)), ...(flags.header ?? [])];
        const content = overlaid(message.content, fields.values());
        await write({ ...envelopeOf(flags, message), headers, content }, output, `${input.name}:${line}: `);
      }
    }
  });
}

/** Checks all that can be checked without reading, and then has the fields ready for `use`. */
async function withFields(
  sources: Source[],
  otherInputs: Input[],
  envelope: Omit<MessageInput, "content">,
  use: (fields: GivenFields) => Promise<void>,
): Promise<void> {
  const fields = new GivenFields(sources);
  const inputs = [...fields.inputs, ...otherInputs];
  if (inputs.filter(({ isStdin }) => isStdin).length > 1) {
    throw new Failure(BAD_USAGE, "standard input is given twice", "it can be read only once");
  }
  checkNames(sources);
  warnOfUnreadStdin(inputs);
  // A trial with empty values finds a bad name or header before a pipe has been drained for nothing.
  await write({ ...envelope, content: sources.map(({ name }) => [name, ""] as const) });
  try {
    await fields.settle();
    await use(fields);
  } finally {
    fields.close();
  }
}

/** Each of `given` takes the place of the field that has its name, or else is added at the end. */
function overlaid(content: Field[], given: Field[]): Field[] {
  const values = new Map(given);
  const replaced = content.map(([name, value]): Field => [name, values.get(name) ?? value]);
  for (const [name] of content) values.delete(name);
  return [...replaced, ...values];
}

type Envelope = Pick<MessageInput, "object" | "compress" | "level">;

/** Flags win over what the JSON says. */
function envelopeOf({ object, compress, level }: Flags, json: Envelope = {}): Envelope {
  return { object: object ?? json.object, compress: compress || level !== undefined || json.compress, level };
}

/** Without an `output`, it only checks the message. */
async function write(message: MessageInput<StreamValue>, output?: FileWriter, where = ""): Promise<void> {
  try {
    for await (const piece of armourStream(message, { signal: interruptionSignal() })) {
      if (!output) return;
      await output.write(piece);
    }
  } catch (error) {
    throw isArmourError(error) ? new Failure(BAD_USAGE, where + sentenceOf(error), writingHint(error)) : error;
  }
}
