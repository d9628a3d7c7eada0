import type { ArmourError } from "@armour/errorhandler";
import type { Bytes } from "@armour/serializer";
import { type AbortOptions, watchFor } from "../abort.js";
import { copyOf } from "../bytes.js";
import type { MessageSink } from "../deliver/delivery.js";
import { type ErrorCode, toError } from "../errors.js";
import type { Envelope, ReadOptions, Repair } from "../message.js";
import { iterate } from "../pieces.js";
import { asPiece, piecesOf, type StreamInput } from "../text/source.js";
import { MessageReader } from "./messages.js";
import { settingsOf } from "./options.js";

/** What `unarmourStream` takes. */
export interface StreamOptions extends ReadOptions, AbortOptions {
  /** Give a "refused" event for a bad message, in place of throwing, and go on to the next. Default: false. */
  keepGoing?: boolean;
}

/**
 * Nothing in an "unproven" event may be acted on until the "verified" event that ends its message. `line` is that of
 * the BEGIN line. `Data` is the type of the bytes, which are the caller's to keep.
 */
export type ReadEvent<Data extends Uint8Array = Uint8Array> =
  | ({ type: "unproven-begin"; line: number } & Envelope)
  | { type: "unproven-field"; name: string; size: number }
  | { type: "unproven-data"; bytes: Data }
  | ({ type: "verified"; line: number; checksum: string; repairs: Repair[] } & Envelope)
  | { type: "refused"; error: ArmourError<ErrorCode> };

const MAX_CONTENT_BYTES = 16 * 2 ** 30;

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
): AsyncGenerator<ReadEvent<Bytes>, void, undefined> {
  return readEvents<ReadEvent<Bytes>>(input, options, (emit) => ({
    begin: ({ line, object, compress, headers }) => emit({ type: "unproven-begin", line, object, compress, headers }),
    field: (name, size) => emit({ type: "unproven-field", name, size }),
    data: (bytes) => emit({ type: "unproven-data", bytes: copyOf(bytes) }),
    end: ({ line, object, compress, headers }, repairs, checksum) =>
      emit({ type: "verified", line, object, compress, headers, checksum, repairs }),
    refuse(fault) {
      if (!options?.keepGoing) throw toError(fault);
      emit({ type: "refused", error: toError(fault) });
    },
  }));
}

/** Runs the reader over `input`, and yields what the sink emits after each step. */
export async function* readEvents<Event>(
  input: StreamInput,
  options: StreamOptions | undefined,
  sinkFor: (emit: (event: Event) => void) => MessageSink,
): AsyncGenerator<Event, void, undefined> {
  const pieces = piecesOf(input);
  const events: Event[] = [];
  const sink = sinkFor((event) => events.push(event));
  const settings = settingsOf(options, MAX_CONTENT_BYTES);
  const watch = watchFor(options, [pieces]);
  const reader = new MessageReader(sink, settings);
  try {
    for await (const piece of watch?.read(pieces) ?? iterate(pieces)) {
      reader.push(asPiece(piece));
      while (reader.step()) {
        for (const event of events.splice(0)) {
          yield event;
          watch?.check();
        }
        if (watch?.step()) await watch.pause();
      }
    }
    reader.end();
    while (reader.step()) {
      for (const event of events.splice(0)) {
        yield event;
        watch?.check();
      }
      if (watch?.step()) await watch.pause();
    }
  } finally {
    reader.release();
    if (watch) await watch.release();
  }
}
