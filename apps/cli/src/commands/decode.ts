import { unarmourStream } from "@armour/codec";
import { type Command, Option } from "commander";
import { Extraction } from "../io/directory.js";
import type { FileWriter } from "../io/file-writer.js";
import { Input } from "../io/input.js";
import { type OutputFlags, withOutput } from "../io/output.js";
import { JsonMessage } from "../json/write.js";
import { Copies } from "../read/copies.js";
import { MessageList } from "../read/message-list.js";
import { type Verified, warnOfGuesses, warnOfTypo } from "../report/guesses.js";
import { Listing } from "../report/listing.js";
import { BAD_MESSAGE, BAD_USAGE, Failure, place } from "../system/failure.js";
import { formatSize, quote } from "../system/terminal.js";
import {
  addMessageFlag,
  addOutputFlags,
  addReadFlags,
  type MessageFlags,
  pathToWrite,
  type ReadFlags,
  readOptions,
} from "../usage/flags.js";
import { addExamples } from "../usage/help.js";

interface Flags extends ReadFlags, MessageFlags, OutputFlags {
  field?: string;
  directory?: string;
  json?: boolean;
}

/** Where the chosen fields go. None of it is released unless `decode` returns. */
interface Target {
  field(name: string, size: number): void;
  data(bytes: Uint8Array): Promise<void> | undefined;
  verified?(message: Verified): Promise<void>;
}

/** How far one message has been read. */
interface Reading {
  line: number;
  chosen: boolean;
  fields: Listing;
  inChosenField: boolean;
  hadChosenField: boolean;
}

export function addDecode(program: Command): void {
  const command = program
    .command("decode")
    .summary("get the fields out of a message")
    .description("Finds the message in FILE, mends it, and writes its field once the checksum has passed.")
    .argument("[FILE]")
    .option("--field <NAME>", "the field to write, if there are several")
    .addOption(
      new Option("-d, --directory <DIR>", "write a file for each field in DIR")
        .argParser(pathToWrite)
        .conflicts(["output", "json"]),
    )
    .option("--json", "print a line of JSON for each message");
  addReadFlags(addOutputFlags(addMessageFlag(command))).action(async (file: string | undefined, flags: Flags) => {
    const input = new Input(file);
    if (flags.directory !== undefined) await toDirectory(input, flags, flags.directory);
    else await withOutput(flags, (output) => (flags.json ? toJson : toBytes)(input, flags, output));
  });
  addExamples(command, [
    ["armour decode mail.txt -o key.bin", "the only field"],
    ["armour decode --field Cyphertext < mail.txt", "one field of several"],
    ["armour decode keys.txt -d keys", "a file for each field"],
  ]);
}

async function toBytes(input: Input, flags: Flags, output: FileWriter): Promise<void> {
  const fields = new Listing();
  await decode(input, flags, {
    field: (name, size) => fields.add(`${quote(name)}  ${formatSize(size)}`),
    data: (bytes) => (fields.count === 1 ? output.write(bytes) : undefined),
  });
  if (fields.count <= 1) return;
  const hint = `choose one with --field NAME, or take all with -d DIR or --json:${fields}`;
  throw new Failure(BAD_USAGE, `${input.name}: the message has ${fields.count} fields`, hint);
}

async function toJson(input: Input, flags: Flags, output: FileWriter): Promise<void> {
  let json = new JsonMessage();
  await decode(input, flags, {
    field: (name, size) => json.field(name, size),
    data: (bytes) => json.data(bytes),
    async verified(message) {
      await json.writeTo(output, message);
      json.close();
      json = new JsonMessage();
    },
  }).finally(() => json.close());
}

async function toDirectory(input: Input, flags: Flags, directory: string): Promise<void> {
  const extraction = new Extraction(directory, flags.force ?? false);
  try {
    await extraction.commit(place(input.name, await decode(input, flags, extraction)));
  } finally {
    extraction.close();
  }
}

/** Reads the whole input, and passes on what the flags choose. Gives the line of the last message chosen. */
async function decode(input: Input, flags: Flags, target: Target): Promise<number> {
  const messages = new MessageList(input, flags.message);
  const copies = new Copies();
  const takesTheOnlyOne = flags.message === undefined && !flags.json;
  let message: Reading | undefined;
  let lastChosen: Reading | undefined;
  for await (const event of unarmourStream(input.pieces(), { ...readOptions(flags), keepGoing: true })) {
    if (event.type === "unproven-data") {
      if (message?.inChosenField) await target.data(event.bytes);
    } else if (event.type === "unproven-field") {
      if (!message?.chosen) continue;
      message.fields.add(quote(event.name));
      message.inChosenField = flags.field === undefined || flags.field === event.name;
      message.hadChosenField ||= message.inChosenField;
      if (message.inChosenField) target.field(event.name, event.size);
    } else if (event.type === "unproven-begin") {
      messages.addMessage(event.line, event.object);
      const chosen = takesTheOnlyOne ? messages.count === 1 : messages.latestIsAsked;
      message = { line: event.line, chosen, fields: new Listing(), inChosenField: false, hadChosenField: false };
    } else if (event.type === "refused") {
      if (!message) messages.addDamaged(event.error.line);
      message = undefined;
      messages.refuseLatest(event.error);
    } else {
      copies.add(event);
      if (message?.chosen) {
        lastChosen = message;
        if (!takesTheOnlyOne) checkField(input, flags, message);
        warnOfGuesses(input.name, event.repairs);
        warnOfTypo(input.name, event.repairs);
        await target.verified?.(event);
      }
      message = undefined;
    }
  }
  if (!lastChosen) throw messages.askedIsAbsent();
  if (takesTheOnlyOne && !copies.allAlike) {
    const hint = `choose one with --message N, or take all with --json:${messages}`;
    throw new Failure(BAD_USAGE, `${input.name}: there are ${messages.count} messages`, hint);
  }
  checkField(input, flags, lastChosen);
  return lastChosen.line;
}

function checkField(input: Input, { field }: Flags, { fields, hadChosenField }: Reading): void {
  if (field === undefined || hadChosenField) return;
  const hint = fields.count > 0 ? `the message has:${fields}` : "the message has no fields";
  throw new Failure(BAD_MESSAGE, `${input.name}: there is no field ${quote(field)}`, hint);
}
