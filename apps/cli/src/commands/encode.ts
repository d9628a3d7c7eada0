import { basename } from "node:path";
import type { Command } from "commander";
import { GivenFields, type Source } from "../input/given-fields.js";
import { checkReadOnce, Input, stdinIsRedirected } from "../input/input.js";
import { destinationOf, type OutputFlags } from "../output/destination.js";
import type { FileWriter } from "../output/file-writer.js";
import { withOutput } from "../output/output.js";
import { Progress } from "../system/progress.js";
import { isTerminal, STDERR, say } from "../system/terminal.js";
import { addOutputFlags, directoryOption, needs, wholeNumber } from "../usage/flags.js";
import { addExamples } from "../usage/help.js";
import { addHeader, checkNames, splitField, splitFile } from "../usage/sources.js";
import { JsonEncoder } from "../write/from-json.js";
import { checkMessage, type Envelope, type EnvelopeFlags, envelopeOf, writeMessage } from "../write/message.js";

interface Flags extends EnvelopeFlags, OutputFlags {
  json?: boolean;
  each?: boolean;
  directory?: string;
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
    .option("--json", "read messages as decode --json prints them; the flags above edit them")
    .option("--each", "with --json, write each message as it comes, and go on after a bad one")
    .addOption(directoryOption('with --each, write each message to the base name of its "file" in DIR'));
  addOutputFlags(command).action((files: string[], flags: Flags) => {
    const paths = files.length > 0 || (sources.length > 0 && !flags.json) ? files : ["-"];
    if (flags.directory !== undefined) needs("-d", { "--json": flags.json, "--each": flags.each });
    if (flags.each) return encodeEach(paths, sources, flags);
    const named = paths.map((path) => ({ name: path === "-" ? "data" : basename(path), path }));
    return withOutput(destinationOf(flags), (output) =>
      flags.json ? encodeJson(paths, sources, flags, output) : encodeFields([...sources, ...named], flags, output),
    );
  });
  addExamples(command, [
    ["echo hello | armour encode -z", "a compressed field"],
    ["armour encode -t KEYS a.key b.key -o keys.txt", "a field for each file"],
    ["armour encode -H 'Version: 2' -f id=7 -F pic=a.png", "headers and names"],
    ["armour encode --json --each -d out all.json", "from JSON back to files"],
  ]);
}

/** A script may well have something else on its standard input, so only a person is told. */
function warnOfUnreadStdin(inputs: Input[]): void {
  if (!isTerminal(STDERR) || !stdinIsRedirected() || inputs.some(({ leadsToStdin }) => leadsToStdin)) return;
  say("standard input is not read when fields or files are named; add - to include it");
}

async function encodeFields(sources: Source[], flags: Flags, output: FileWriter): Promise<void> {
  const envelope = envelopeOf(flags);
  await withFields(sources, [], envelope, async (fields) => {
    const progress = new Progress(fields.size);
    await writeMessage({ ...envelope, content: fields.values(progress) }, output).finally(() => progress.stop());
  });
}

function encodeJson(paths: string[], sources: Source[], flags: Flags, output: FileWriter): Promise<void> {
  const inputs = paths.map((path) => new Input(path));
  return withFields(sources, inputs, trialOf(flags), (fields) => new JsonEncoder(flags, fields).all(inputs, output));
}

function encodeEach(paths: string[], sources: Source[], flags: Flags): Promise<void> {
  needs("--each", { "--json": flags.json });
  const { directory } = flags;
  const stdin = paths.filter((path) => path === "-").map((path) => new Input(path));
  return withFields(sources, stdin, trialOf(flags), (fields) => {
    // They are read again for each message.
    for (const input of fields.inputs) input.keep();
    const encoder = new JsonEncoder(flags, fields);
    if (directory === undefined) return encoder.eachToOutput(paths, destinationOf(flags));
    return encoder.eachToDirectory(paths, directory, flags.force);
  });
}

/** A bad -t or -H is one fault, and not one of each message. Any of those may be compressed, which allows most labels. */
function trialOf(flags: Flags): Envelope {
  return envelopeOf({ ...flags, compress: true });
}

/** Checks all that can be checked without reading, and then has the fields ready for `use`. */
async function withFields(
  sources: Source[],
  otherInputs: Input[],
  envelope: Envelope,
  use: (fields: GivenFields) => Promise<void>,
): Promise<void> {
  const fields = new GivenFields(sources);
  const inputs = [...fields.inputs, ...otherInputs];
  checkReadOnce(inputs);
  checkNames(sources);
  warnOfUnreadStdin(inputs);
  // A trial with empty values finds a bad name or header before a pipe has been drained for nothing.
  await checkMessage({ ...envelope, content: sources.map(({ name }) => [name, ""]) });
  try {
    await fields.settle();
    await use(fields);
  } finally {
    fields.close();
  }
}
