import type { Message, ReadEvent } from "@armour/codec";
import type { CipherOptions } from "@armour/crypt-rsa";
import { readEach } from "../batch/each.js";
import { convertFiles } from "../batch/files.js";
import { Input } from "../input/input.js";
import { jsonValueOf, toJson } from "../json/write.js";
import { destinationOf } from "../output/destination.js";
import type { FileWriter } from "../output/file-writer.js";
import { withOutput } from "../output/output.js";
import { receiveOne } from "../read/one.js";
import { type Receiver, receiveAll } from "../read/receiver.js";
import { place } from "../system/failure.js";
import { isTerminal, STDERR } from "../system/terminal.js";
import { withBare } from "./bare.js";
import { watching } from "./layer.js";
import { armouredEvents, gathering } from "./messages.js";
import { type Flags, toolsFor } from "./tools.js";

type Output = string | Uint8Array;

export async function decrypt(files: string[], flags: Flags<CipherOptions>): Promise<void> {
  const tools = await toolsFor(flags, files, "private");
  const { layer, key, options } = tools;
  async function open(input: Input, ciphertext: Message | Uint8Array, line?: number): Promise<Output> {
    const where = place(input.name, line);
    const { plain, dialect } = await watching(where, (watch) =>
      layer.decryptAsync(ciphertext, key, { ...options, ...watch }),
    );
    return flags.json ? `${toJson({ file: input.name, line, dialect, ...jsonValueOf(plain) })}\n` : plain;
  }
  // A person should know how many there were, since other text is passed over in silence.
  const summary = isTerminal(STDERR) ? "opened" : undefined;
  if (flags.bare) {
    const convert = (input: Input): Promise<Output> => withBare(tools, input, (bytes) => open(input, bytes));
    return convertFiles(files, flags, { convert, summary });
  }

  const read = (input: Input): AsyncIterable<ReadEvent> => armouredEvents(tools, input, flags, "rsa decrypt -k KEY");
  const toOutput = (input: Input, output: FileWriter): Receiver =>
    gathering(tools, input, async (message, line) => output.write(await open(input, message, line)));
  if (flags.each) return readEach<ReadEvent>(files, flags, { read, toOutput, summary });
  const input = new Input(files[0]);
  return withOutput(destinationOf(flags), async (output) => {
    if (flags.json) await receiveAll<ReadEvent>(read(input), input, flags, () => toOutput(input, output));
    else await receiveOne(read(input), input, flags, toOutput(input, output), "--json or --each");
  });
}
