// The reading functions of the core. They take canonical messages, with nothing but white space around them.
import type { Bytes } from "@armour/serializer";
import type { AbortOptions } from "../abort.js";
import type { ErrorReason } from "../errors.js";
import type { ReadLimits, ReadMessage } from "../message.js";
import { eventSink, type ReadEvent, readEvents } from "./events.js";
import { allMessages, gatherAll, onlyMessage } from "./gather.js";
import { settingsOf } from "./options.js";
import { CoreReader } from "./reader.js";
import type { ReadInput, StreamInput } from "./source.js";

/** What the core's `unarmourStream` takes. */
export interface StreamOptions extends ReadLimits, AbortOptions {}

/**
 * The one message in `input`, exactly as it was written. Any other text is `NOT_CANONICAL`, and one that stops early
 * is `BREACHED_ARMOUR`. Throws `ArmourError` and nothing else.
 *
 * @example
 * const message = unarmour(armour({ content: { note: "hello" } }), { maxContentBytes: 1000 });
 * fieldText(message.content, "note"); // "hello"
 */
export function unarmour(input: ReadInput, options?: ReadLimits): ReadMessage {
  return onlyMessage(gatherAll(CoreReader, input, settingsOf(options)));
}

/** Every message in `input`, of which there is at least one. If any is refused, it throws and none is returned. */
export function unarmourAll(input: ReadInput, options?: ReadLimits): ReadMessage[] {
  return allMessages(gatherAll(CoreReader, input, settingsOf(options)));
}

/**
 * Reads one or more messages in constant memory, and throws at the first fault. It pulls no faster than its consumer,
 * and stops when that does.
 *
 * @example
 * const upload = new Blob([armour({ content: { note: "hello" } })]);
 * for await (const event of unarmourStream(upload, { signal: AbortSignal.timeout(5000) })) console.log(event.type);
 */
export function unarmourStream(
  input: StreamInput,
  options?: StreamOptions,
): AsyncGenerator<ReadEvent<Bytes, ErrorReason>, void, undefined> {
  return readEvents(CoreReader, input, options, eventSink);
}
