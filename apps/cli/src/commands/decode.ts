import { type ReadEvent, unarmourStream } from "@armour/codec";
import { type Command, Option } from "commander";
import { BAD_MESSAGE, BAD_USAGE, Failure, messageFailure, place } from "../failure.js";
import { addOutputFlags, addReadFlags, type OutputFlags, type ReadFlags, readOptions, wholeNumber } from "../flags.js";
import { addExamples } from "../help.js";
import { Extraction } from "../io/directory.js";
import type { FileWriter } from "../io/file-writer.js";
import { Input } from "../io/input.js";
import { withOutput } from "../io/output.js";
import { JsonMessage } from "../json/write.js";
import { formatSize, quote, say } from "../terminal.js";

interface Flags extends ReadFlags, OutputFlags {
  field?: string;
  directory?: string;
  json?: boolean;
  message?: number;
}

type Verified = Extract<ReadEvent, { type: "verified" }>;

/** Where the chosen fields go. None of it is released unless `decode` returns. */
interface Target {
  field(name: string, size: number): Promise<void> | void;
  data(bytes: Uint8Array): Promise<void> | undefined;
  verified?(message: Verified): Promise<void>;
}

export function addDecode(program: Command): void {
  const command = program
    .command("decode")
    .summary("get the fields out of a message")
    .description("Finds the message in FILE, mends it, and writes its field once the checksum has passed.")
    .argument("[FILE]")
    .option("--field <NAME>", "the field to write, if there are several")
    .option("--message <N>", "the message to read, counting from 1", wholeNumber(1))
    .addOption(new Option("-d, --directory <DIR>", "write a file for each field in DIR").conflicts(["output", "json"]))
    .option("--json", "print a line of JSON for each message");
  addReadFlags(addOutputFlags(command)).action(async (file: string | undefined, flags: Flags) => {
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
      await json.close();
      json = new JsonMessage();
    },
  }).finally(() => json.close());
}

async function toDirectory(input: Input, flags: Flags, directory: string): Promise<void> {
  const extraction = new Extraction(directory, flags.force ?? false);
  try {
    await extraction.commit(place(input.name, await decode(input, flags, extraction)));
  } finally {
    await extraction.close();
  }
}

/** Reads the whole input, and passes on what the flags choose. Gives the line of the last message chosen. */
async function decode(input: Input, flags: Flags, target: Target): Promise<number> {
  const messages = new Listing();
  let fields = new Listing();
  let [open, chosen, wanted, found] = [false, false, false, false];
  let line = 0;
  for await (const event of unarmourStream(input.pieces(), { ...readOptions(flags), keepGoing: true })) {
    if (event.type === "unproven-data") {
      if (wanted) await target.data(event.bytes);
    } else if (event.type === "unproven-field") {
      if (chosen) fields.add(quote(event.name));
      wanted = chosen && (flags.field ?? event.name) === event.name;
      found ||= wanted;
      if (wanted) await target.field(event.name, event.size);
    } else if (event.type === "unproven-begin") {
      messages.add(`${messages.count + 1}  line ${event.line}  ${quote(event.object)}`);
      chosen = messages.count === (flags.message ?? (flags.json ? messages.count : 1));
      [open, found, fields] = [true, false, new Listing()];
    } else if (event.type === "refused") {
      if (!open) messages.add(`${messages.count + 1}  line ${event.error.line}  (damaged)`);
      open = false;
      const failure = messageFailure(input.name, event.error);
      if (event.error.code === "NO_MESSAGE" || (flags.message ?? messages.count) === messages.count) throw failure;
      say(`${failure.message} (in message ${messages.count}, which was not asked for)`);
    } else {
      open = false;
      if (!chosen) continue;
      line = event.line;
      if (flags.field !== undefined && !found && (flags.json || flags.message))
        throw noField(input, flags.field, fields);
      warnOfGuesses(input, event);
      await target.verified?.(event);
    }
  }
  if (flags.message === undefined && !flags.json) {
    const hint = `choose one with --message N, or take all with --json:${messages}`;
    if (messages.count > 1) throw new Failure(BAD_USAGE, `${input.name}: there are ${messages.count} messages`, hint);
    if (flags.field !== undefined && !found) throw noField(input, flags.field, fields);
  }
  if (line > 0) return line;
  throw new Failure(BAD_MESSAGE, `${input.name}: there is no message ${flags.message}`, `the text has:${messages}`);
}

function noField(input: Input, name: string, fields: Listing): Failure {
  const hint = fields.count > 0 ? `the message has:${fields}` : "the message has no fields";
  return new Failure(BAD_MESSAGE, `${input.name}: there is no field ${quote(name)}`, hint);
}

/** The checksum proves every repair but those to the label and headers. */
function warnOfGuesses(input: Input, { repairs, object, headers }: Verified): void {
  for (const { kind, line } of repairs) {
    const where = place(input.name, line);
    if (kind === "end-label") say(`${where}: the END label differs; took ${quote(object)} from the BEGIN line`);
    if (kind === "joined-lines" && headers.size > 0)
      say(`${where}: the lines were joined; guessed where each header starts`);
  }
}

/** The first rows of a list that may be very long. */
class Listing {
  count = 0;
  #rows = "";

  add(row: string): void {
    if (++this.count <= 20) this.#rows += `\n  ${row}`;
  }

  toString(): string {
    return this.count > 20 ? `${this.#rows}\n  and ${this.count - 20} more` : this.#rows;
  }
}
