// From the codec's events to the Message that the layer takes.
import type { ArmourError, Message, ReadEvent } from "@armour/codec";
import type { Input } from "../input/input.js";
import { readEvents } from "../read/events.js";
import type { Receiver } from "../read/receiver.js";
import { describeKeyFile } from "../report/crypt-rsa.js";
import { SALVAGE_WORKS, unpackingHint } from "../report/hints.js";
import { describeRefusal } from "../report/refusal.js";
import { warnOfTypo } from "../report/repairs.js";
import { trySalvage } from "../report/salvage-trial.js";
import { BAD_MESSAGE, Failure } from "../system/failure.js";
import type { ReadFlags } from "../usage/flags.js";
import { mayBeBlocks } from "./bare.js";
import { pastLimit } from "./layer.js";
import type { Tools } from "./tools.js";

/** `command` is how this one reads the same from a pipe, for a hint. */
export async function* armouredEvents(
  tools: Tools,
  input: Input,
  flags: ReadFlags,
  command: string,
): AsyncGenerator<ReadEvent> {
  for await (const event of readEvents(input, flags)) {
    if (event.type === "refused") {
      const hint = hintForNoArmour(tools, input, event.error, command);
      if (hint) throw new Failure(BAD_MESSAGE, describeRefusal(input, event.error), hint);
    }
    yield event;
  }
}

/** Here, input with no sign of armour is most likely a ciphertext or a signature that never had any. */
function hintForNoArmour(tools: Tools, input: Input, error: ArmourError, command: string): string | undefined {
  const hasNoSign = error.reason === "no-begin-line";
  if (hasNoSign && describeKeyFile(input)) return "a key goes after -k";
  if (hasNoSign && trySalvage(input, error, 1) === "works")
    return `${SALVAGE_WORKS}: armour salvage FILE | armour ${command}`;
  const unpacking = unpackingHint(error, command);
  if (!hasNoSign && error.reason !== "hex-text") return unpacking;
  if (!input.isSmall || mayBeBlocks(tools, input.start)) return "if Crypt::RSA wrote it without Armour, add --bare";
  return unpacking ?? "nor is it as long as a bare one for this key; check that it is whole, and that the key is right";
}

/** Holds one message, and gives it to `use` once it is proven. */
export function gathering(
  { layer }: Tools,
  input: Input,
  use: (message: Message, line: number) => Promise<void>,
): Receiver {
  const limit = layer.LIMITS.ciphertext;
  const content: Message["content"] = new Map();
  let field = new Uint8Array(0);
  let filled = 0;
  let total = 0;
  return {
    take(event) {
      if (event.type === "unproven-field") {
        total += event.size;
        if (total > limit) throw pastLimit(BAD_MESSAGE, `${input.name}: a message`, limit);
        [field, filled] = [new Uint8Array(event.size), 0];
        content.set(event.name, field);
      } else if (event.type === "unproven-data") {
        field.set(event.bytes, filled);
        filled += event.bytes.length;
      }
      return undefined;
    },
    finish({ object, compress, headers, repairs, line }) {
      warnOfTypo(input.name, repairs);
      return use({ object, compress, headers, content, repairs }, line);
    },
  };
}
