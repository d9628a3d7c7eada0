import type { Bytes } from "@armour/serializer";
import type { AbortOptions } from "../../core/abort.js";
import type { ErrorReason } from "../../core/errors.js";
import type { ReadOptions } from "../../core/message.js";
import { eventSink, type ReadEvent, readEvents } from "../../core/read/events.js";
import type { StreamInput } from "../../core/read/source.js";
import { MessageReader } from "./messages.js";

/** What `unarmourStream` takes. */
export interface StreamOptions extends ReadOptions, AbortOptions {
  /** Give a "refused" event for a bad message, in place of throwing, and go on to the next. Default: false. */
  keepGoing?: boolean;
}

/**
 * Reads one or more messages in constant memory. It pulls no faster than its consumer, and stops when that does.
 *
 * @example
 * const file = new Blob([armour({ content: { note: "hello" } })]);
 * const pending = [];
 * for await (const event of unarmourStream(file)) {
 *   if (event.type === "unproven-data") pending.push(event.bytes);
 *   if (event.type === "verified") console.log(await new Blob(pending.splice(0)).text());
 * }
 */
export function unarmourStream(
  input: StreamInput,
  options?: StreamOptions,
): AsyncGenerator<ReadEvent<Bytes, ErrorReason>, void, undefined> {
  return readEvents(MessageReader, input, options, (emit) => eventSink(emit, options?.keepGoing));
}
