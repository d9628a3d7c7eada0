// From a reader to a stream of events.
import type { ArmourError } from "@armour/errorhandler";
import type { Bytes } from "@armour/serializer";
import { type AbortOptions, type Watch, watchFor } from "../abort.js";
import { copyOf } from "../bytes.js";
import { type ErrorCode, type ErrorReason, toError } from "../errors.js";
import type { Envelope, ReadOptions, Repair } from "../message.js";
import { deferErrors, iterate } from "../pieces.js";
import type { MessageSink, Reader, ReaderClass } from "./contract.js";
import { STREAMED_CONTENT_BYTES, settingsOf } from "./options.js";
import { asPiece, piecesOf, type StreamInput } from "./source.js";

/**
 * Nothing in an "unproven" event may be acted on until the "verified" event that ends its message. `line` is that of
 * the BEGIN line. `Data` is the type of the bytes, which are the caller's to keep, and `Reason` is that of a
 * refusal's `reason`.
 */
export type ReadEvent<Data extends Uint8Array = Uint8Array, Reason extends string = string> =
  | ({ type: "unproven-begin"; line: number } & Envelope)
  | { type: "unproven-field"; name: string; size: number }
  | { type: "unproven-data"; bytes: Data }
  | ({ type: "verified"; line: number; checksum: string; repairs: Repair[] } & Envelope)
  | { type: "refused"; error: ArmourError<ErrorCode, Reason> };

/** The sink of `unarmourStream`. */
export function eventSink(emit: (event: ReadEvent<Bytes, ErrorReason>) => void, keepGoing = false): MessageSink {
  return {
    begin: ({ line, object, compress, headers }) => emit({ type: "unproven-begin", line, object, compress, headers }),
    field: (name, size) => emit({ type: "unproven-field", name, size }),
    data: (bytes) => emit({ type: "unproven-data", bytes: copyOf(bytes) }),
    end: ({ line, object, compress, headers }, repairs, checksum) =>
      emit({ type: "verified", line, object, compress, headers, checksum, repairs }),
    refuse(fault) {
      if (!keepGoing) throw toError(fault);
      emit({ type: "refused", error: toError(fault) });
    },
  };
}

/** Runs a reader over `input`, and yields what the sink emits after each step. */
export async function* readEvents<Event extends object>(
  readerClass: ReaderClass,
  input: StreamInput,
  options: (ReadOptions & AbortOptions) | undefined,
  sinkFor: (emit: (event: Event) => void) => MessageSink,
): AsyncGenerator<Event, void, undefined> {
  const pieces = piecesOf(input);
  deferErrors(pieces);
  const settings = settingsOf(options, STREAMED_CONTENT_BYTES);
  const watch = watchFor(options, [pieces]);
  const events: Event[] = [];
  const sink = sinkFor((event) => events.push(event));
  const reader = new readerClass(sink, settings);
  try {
    for await (const piece of watch?.read(pieces) ?? iterate(pieces)) {
      reader.push(asPiece(piece));
      for (const next of work(reader, events, watch)) next === "pause" ? await watch?.pause() : yield next;
    }
    reader.end();
    for (const next of work(reader, events, watch)) next === "pause" ? await watch?.pause() : yield next;
  } finally {
    reader.release();
    if (watch) await watch.release();
  }
}

/** Reads all that has been pushed. Declared inside its caller, this would leave a prototype behind at every call. */
function* work<Event>(reader: Reader, events: Event[], watch: Watch | undefined): Generator<Event | "pause"> {
  while (reader.step()) {
    for (const event of events.splice(0)) {
      yield event;
      watch?.check();
    }
    if (watch?.step()) yield "pause";
  }
}
