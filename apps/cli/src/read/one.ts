import type { ReadEvent } from "@armour/codec";
import type { Input } from "../input/input.js";
import { BAD_USAGE, Failure, place } from "../system/failure.js";
import { say } from "../system/terminal.js";
import type { MessageFlags, ReadFlags } from "../usage/flags.js";
import { Copies } from "./copies.js";
import { MessageList } from "./message-list.js";
import { type Receiver, receive } from "./receiver.js";

/**
 * Gives `receiver` the message that --message names, or else the only one. It is finished only when the whole input
 * has been read. `forAll` names the flags that take every message, for the hint.
 */
export async function receiveOne(
  events: AsyncIterable<ReadEvent>,
  input: Input,
  flags: ReadFlags & MessageFlags,
  receiver: Receiver,
  forAll?: string,
): Promise<void> {
  const messages = new MessageList(input, flags.message, flags);
  const copies = new Copies();
  try {
    await receive(events, messages, () => {
      // Copies have the same fields, so those of the first will do.
      const isChosen = messages.count === (flags.message ?? 1);
      return {
        take: (event) => (isChosen ? receiver.take?.(event) : undefined),
        finish(message) {
          if (messages.latestIsAsked) copies.add(message);
        },
      };
    });
    if (!copies.allAlike) {
      const hint = `choose one with --message N${forAll ? `, or take all with ${forAll}` : ""}:${messages}`;
      throw new Failure(BAD_USAGE, `${input.name}: there are ${messages.count} messages`, hint);
    }
    if (copies.withOtherHeaders) {
      const copy = place(input.name, copies.withOtherHeaders.line);
      say(`${copy}: this message has the same fields as another, but other headers; armour inspect shows both`);
    }
    if (copies.mostTrusted) await receiver.finish(copies.mostTrusted);
  } finally {
    receiver.close?.();
  }
}
