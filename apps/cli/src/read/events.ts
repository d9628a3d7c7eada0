// An input as the codec's events. They come from its main entry, or with --canonical from its core.
import { isArmourError, type ReadEvent, type RepairEvent, repairStream, unarmourStream } from "@armour/codec";
import type { Input } from "../input/input.js";
import { Spool } from "../output/spool.js";
import { type ReadFlags, readOptions } from "../usage/flags.js";
import type { Refused } from "./receiver.js";

export function readEvents(input: Input, flags: ReadFlags): AsyncIterable<ReadEvent> {
  const pieces = input.pieces({ keepStart: true });
  return flags.canonical ? coreEvents(pieces, flags) : unarmourStream(pieces, readOptions(flags));
}

export function repairEvents(input: Input, flags: ReadFlags): AsyncIterable<RepairEvent | Refused> {
  const pieces = input.pieces({ keepStart: true });
  return flags.canonical ? coreRepairEvents(pieces, flags) : repairStream(pieces, readOptions(flags));
}

/** The core stops at its first fault, so a refusal is the last event. */
async function* coreEvents(pieces: AsyncIterable<Uint8Array>, flags: ReadFlags): AsyncGenerator<ReadEvent> {
  const core = await import("@armour/codec/core");
  try {
    yield* core.unarmourStream(pieces, readOptions(flags));
  } catch (error) {
    if (!isArmourError(error)) throw error;
    yield { type: "refused", error: error as Refused["error"] };
  }
}

/** The core gives no text. So it judges first, and then the messages that it took are read again from a copy. */
async function* coreRepairEvents(
  pieces: AsyncIterable<Uint8Array>,
  flags: ReadFlags,
): AsyncGenerator<RepairEvent | Refused> {
  const copy = new Spool();
  try {
    let taken = 0;
    let refusal: Refused | undefined;
    for await (const event of coreEvents(copying(pieces, copy), flags)) {
      if (event.type === "verified") taken++;
      else if (event.type === "refused") refusal = event;
    }
    copy.seal();
    for await (const event of repairStream(copy.borrow(), readOptions(flags))) {
      if (taken === 0) break;
      if (event.type !== "unproven-body") taken--;
      yield event;
    }
    if (refusal) yield refusal;
  } finally {
    copy.close();
  }
}

async function* copying(pieces: AsyncIterable<Uint8Array>, copy: Spool): AsyncGenerator<Uint8Array> {
  for await (const piece of pieces) {
    await copy.write(Buffer.from(piece));
    yield piece;
  }
}
