// The loop of decode and repair. It deals out the codec's events, so that each message has a receiver of its own.
import type { ReadEvent, RepairEvent } from "@armour/codec";
import type { Input } from "../input/input.js";
import type { MessageFlags, ReadFlags } from "../usage/flags.js";
import { MessageList } from "./message-list.js";

export type Event = ReadEvent | RepairEvent;
export type Verified<Of extends Event = ReadEvent> = Extract<Of, { type: "verified" }>;
export type Unproven<Of extends Event = ReadEvent> = Exclude<Of, { type: "verified" | "refused" }>;
export type Refused = Extract<ReadEvent, { type: "refused" }>;

/** Takes one message. It lets nothing out before `finish`. */
export interface Receiver<Of extends Event = ReadEvent> {
  take?(event: Unproven<Of>): Promise<void> | undefined;
  /** The message is proven. */
  finish(message: Verified<Of>): Promise<void> | void;
  /** Comes last, whether the message was good or bad. */
  close?(): void;
}

/** Is told how each message ended, but for those that had no receiver and no fault. */
export interface Outcomes {
  succeed?(): void;
  /** The message was refused, or its receiver threw. Unless this throws too, the next message is read. */
  fail(error: unknown): void;
}

const ALL_OR_NOTHING: Outcomes = {
  fail(error) {
    throw error;
  },
};

/** Gives every message, or the one that --message names, a receiver from `open`. Tells how many the input has. */
export async function receiveAll<Of extends Event>(
  events: AsyncIterable<Of | Refused>,
  input: Input,
  flags: ReadFlags & MessageFlags,
  open: (number: number) => Receiver<Of>,
  outcomes?: Outcomes,
): Promise<number> {
  const messages = new MessageList(input, flags.message, flags);
  await receive(events, messages, () => (messages.latestIsAsked ? open(messages.count) : undefined), outcomes);
  return messages.count;
}

/**
 * Asks `open` for a receiver at the start of each message, when `messages` has counted it. Fails at the end if the one
 * that --message names has not come.
 */
export async function receive<Of extends Event>(
  events: AsyncIterable<Of | Refused>,
  messages: MessageList,
  open: () => Receiver<Of> | undefined,
  outcomes = ALL_OR_NOTHING,
): Promise<void> {
  let receiver: Receiver<Of> | undefined;
  let isFirst = true;
  let hasFailed = false;

  async function deal(event: Of | Refused): Promise<void> {
    if (event.type === "refused") return messages.refuseLatest(event.error);
    if (isFirst) receiver = open();
    if (!receiver) return;
    if (event.type !== "verified") return receiver.take?.(event as Unproven<Of>);
    await receiver.finish(event as Verified<Of>);
    outcomes.succeed?.();
  }

  try {
    for await (const event of events) {
      messages.note(event, isFirst);
      try {
        if (!hasFailed) await deal(event);
      } catch (error) {
        hasFailed = true;
        outcomes.fail(error);
      }
      isFirst = event.type === "verified" || event.type === "refused";
      if (!isFirst) continue;
      receiver?.close?.();
      [receiver, hasFailed] = [undefined, false];
    }
  } finally {
    receiver?.close?.();
  }
  messages.checkAsked();
}
