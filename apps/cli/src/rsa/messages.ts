// From the codec's events to the Message that the layer takes.
import type { Message, ReadEvent } from "@armour/codec";
import type { Input } from "../input/input.js";
import { readEvents } from "../read/events.js";
import type { Receiver } from "../read/receiver.js";
import { describeRefusal } from "../report/refusal.js";
import { warnOfTypo } from "../report/repairs.js";
import { BAD_MESSAGE, Failure, place } from "../system/failure.js";
import type { ReadFlags } from "../usage/flags.js";
import { LIMITS, pastLimit } from "./layer.js";

/** Here, input with no sign of armour is most likely a ciphertext or a signature that never had any. */
export async function* armouredEvents(input: Input, flags: ReadFlags): AsyncGenerator<ReadEvent> {
  for await (const event of readEvents(input, flags)) {
    if (event.type === "refused" && event.error.reason === "no-begin-line") {
      const hint = "if Crypt::RSA wrote it without Armour, add --bare; if its frame is lost, try armour salvage";
      throw new Failure(BAD_MESSAGE, describeRefusal(input, event.error), hint);
    }
    yield event;
  }
}

/** Holds one message, and gives it to `use` once it is proven. `where` is its place, for errors. */
export function gathering(input: Input, use: (message: Message, where: string) => Promise<void> | void): Receiver {
  const content: Message["content"] = new Map();
  let field = new Uint8Array(0);
  let filled = 0;
  let total = 0;
  return {
    take(event) {
      if (event.type === "unproven-field") {
        total += event.size;
        if (total > LIMITS.ciphertext) throw pastLimit(BAD_MESSAGE, `${input.name}: a message`, LIMITS.ciphertext);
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
      return use({ object, compress, headers, content, repairs }, place(input.name, line));
    },
  };
}
