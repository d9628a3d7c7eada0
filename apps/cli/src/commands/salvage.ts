import { isArmourError, type Salvaged, salvage, unarmourEach } from "@armour/codec";
import type { Command } from "commander";
import { Input } from "../input/input.js";
import { readWhole } from "../input/whole.js";
import { destinationOf, type OutputFlags } from "../output/destination.js";
import type { FileWriter } from "../output/file-writer.js";
import { withOutput } from "../output/output.js";
import { describeKeyFile } from "../report/crypt-rsa.js";
import { SALVAGE_LESS, unpackingHint } from "../report/hints.js";
import { refusalFailure } from "../report/refusal.js";
import { BAD_MESSAGE, Failure, place } from "../system/failure.js";
import { formatSize, say } from "../system/terminal.js";
import { addOutputFlags } from "../usage/flags.js";
import { addExamples } from "../usage/help.js";

/** The search needs the whole text in memory. This is enough for 16 MiB of it in UTF-16. */
const LONGEST_INPUT = 32 * 1024 * 1024;
/** The reader knows a container, such as gzip, by fewer of its first bytes than these. */
const SIGN_BYTES = 1024;
const WHAT_IT_NEEDS = 'it needs all of the Base64, and the "=" and 24 characters after it; undo any outer Base64 first';

export function addSalvage(program: Command): void {
  const command = program
    .command("salvage")
    .summary("recover the fields of a message whose frame is lost")
    .description(
      "Finds each body in FILE that its checksum proves, and writes it as a message with the label SALVAGED. " +
        "The label and headers are not recovered.",
    )
    .argument("[FILE]");
  addOutputFlags(command).action(async (file: string | undefined, flags: OutputFlags) => {
    const input = new Input(file);
    const destination = destinationOf(flags);
    // The search does not pause for signals. So it comes before any temporary file, for whose sake they are caught.
    const finds = search(input, await readText(input));
    if (finds.length === 0) throw nothingFound(input);
    await withOutput(destination, (output) => writeFinds(input, finds, output));
  });
  addExamples(command, [
    ["armour salvage wreck.txt | armour inspect", "see what is left"],
    ["armour salvage wreck.txt | armour decode -o key.bin", "get the field back"],
  ]);
}

async function writeFinds(input: Input, finds: Salvaged[], output: FileWriter): Promise<void> {
  for (const { line, text } of finds) {
    await output.write(text);
    say(`${place(input.name, line)}: found a body that this line's checksum proves`);
  }
  say("the label and headers are not recovered");
}

async function readText(input: Input): Promise<Uint8Array> {
  const text = await readWhole(input, LONGEST_INPUT);
  if (text) return text;
  const message = `${input.name}: is past the limit of ${formatSize(LONGEST_INPUT)} that salvage can search`;
  throw new Failure(BAD_MESSAGE, message, SALVAGE_LESS);
}

function search(input: Input, text: Uint8Array): Salvaged[] {
  try {
    return salvage(text);
  } catch (error) {
    throw isArmourError(error) ? refusalFailure(input, error) : error;
  }
}

function nothingFound(input: Input): Failure {
  const [{ error } = {}] = unarmourEach(input.start.subarray(0, SIGN_BYTES));
  const unpack = error && unpackingHint(error, "salvage");
  if (unpack) return new Failure(BAD_MESSAGE, `${input.name}: ${error.message}`, unpack);
  const key = describeKeyFile(input);
  if (key) return new Failure(BAD_MESSAGE, `${input.name}: ${key.sentence}`, key.hint);
  const message = `${input.name}: nothing to salvage: no checksum in the text proves a body`;
  return new Failure(BAD_MESSAGE, message, WHAT_IT_NEEDS);
}
