import type { ReadEvent } from "@armour/codec";
import type { Command } from "commander";
import { readEach } from "../batch/each.js";
import { Input } from "../input/input.js";
import { destinationOf, type OutputFlags } from "../output/destination.js";
import { FileSet } from "../output/directory.js";
import type { FileWriter } from "../output/file-writer.js";
import { withOutput } from "../output/output.js";
import { readEvents } from "../read/events.js";
import { asBytes, asFiles, asJson, picking } from "../read/fields.js";
import { receiveOne } from "../read/one.js";
import { type Receiver, receiveAll } from "../read/receiver.js";
import { quote, say } from "../system/terminal.js";
import {
  addMessageFlags,
  addOutputFlags,
  addReadFlags,
  directoryOption,
  type MessageFlags,
  needs,
  onlyFile,
  type ReadFlags,
} from "../usage/flags.js";
import { addExamples } from "../usage/help.js";

interface Flags extends ReadFlags, MessageFlags, OutputFlags {
  field?: string[];
  directory?: string;
  json?: boolean;
  base64?: boolean;
}

export function addDecode(program: Command): void {
  const command = program
    .command("decode")
    .summary("get the fields out of a message")
    .description("Finds the message in FILE, mends it, and writes its field once the checksum has passed.")
    .argument("[FILE...]")
    .option("--field <NAME>", "the field to write; repeat it for -d or --json", (name, names: string[] = []) => [
      ...names,
      name,
    ])
    .addOption(directoryOption("write a file for each field in DIR").conflicts("json"))
    .option("--json", "print a line of JSON for each message")
    .option("--base64", "with --json, give every value as Base64, even one that is text");
  addReadFlags(addOutputFlags(addMessageFlags(command))).action((files: string[], flags: Flags) => {
    if (flags.base64) needs("--base64", { "--json": flags.json });
    return flags.each ? decodeEach(files, flags) : decode(new Input(onlyFile(command, files)), flags);
  });
  addExamples(command, [
    ["armour decode mail.txt -o key.bin", "the only field"],
    ["armour decode --field Cyphertext < mail.txt", "one field of several"],
    ["armour decode keys.txt -d keys", "a file for each field"],
    ["armour decode --each -d out inbox.mbox", "a folder for each message"],
    ["tail -f app.log | armour decode --each --json", "each message as it comes"],
  ]);
}

/** The fields that --field names. Plain output has room for one. */
function wantedFields({ field, directory, json }: Flags): Set<string> | undefined {
  const last = field?.at(-1);
  if (last === undefined) return undefined;
  const all = new Set(field);
  if (all.size === 1 || json || directory !== undefined) return all;
  say(`only the last --field, ${quote(last)}, is written; -d DIR or --json takes them all`);
  return new Set([last]);
}

function decodeEach(files: string[], flags: Flags): Promise<void> {
  const wanted = wantedFields(flags);
  return readEach<ReadEvent>(files, flags, {
    read: (input) => readEvents(input, flags),
    toOutput: (input, output) =>
      picking(input, wanted, flags.json ? asJson(output, flags.base64, input.name) : asBytes(input, output)),
    toFolder: (input, folder) => picking(input, wanted, asFiles(input, folder)),
  });
}

function decode(input: Input, flags: Flags): Promise<void> {
  const { directory, force, json } = flags;
  if (directory !== undefined) return decodeOne(input, flags, asFiles(input, new FileSet(directory, force)));
  return withOutput(destinationOf(flags), (output) =>
    json ? decodeToJson(input, flags, output) : decodeOne(input, flags, asBytes(input, output)),
  );
}

async function decodeToJson(input: Input, flags: Flags, output: FileWriter): Promise<void> {
  const wanted = wantedFields(flags);
  await receiveAll<ReadEvent>(readEvents(input, flags), input, flags, () =>
    picking(input, wanted, asJson(output, flags.base64)),
  );
}

function decodeOne(input: Input, flags: Flags, receiver: Receiver): Promise<void> {
  const picker = picking(input, wantedFields(flags), receiver);
  return receiveOne(readEvents(input, flags), input, flags, picker, "--json or --each");
}
