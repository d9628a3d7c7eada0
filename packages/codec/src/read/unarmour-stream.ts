import type { ArmourError } from "@armour/errorhandler";
import { copyOf, isBytes } from "../bytes.js";
import { type ErrorCode, invalid, toError } from "../errors.js";
import type { Envelope, ReadOptions, Repair } from "../message.js";
import { isPieces, iterate, type Pieces } from "../pieces.js";
import { MessageReader, type MessageSink } from "./messages.js";
import { settingsOf } from "./options.js";

export type StreamInput = string | Uint8Array | Pieces<string | Uint8Array>;

export interface StreamOptions extends ReadOptions {
  /** Give a "refused" event for a bad message, in place of throwing, and go on to the next. */
  keepGoing?: boolean;
}

/** Nothing in an "unproven" event may be acted on until the "verified" event that ends its message. */
export type ReadEvent =
  | ({ type: "unproven-begin"; line: number } & Envelope)
  | { type: "unproven-field"; name: string; size: number }
  | { type: "unproven-data"; bytes: Uint8Array }
  | ({ type: "verified"; line: number; checksum: string; repairs: Repair[] } & Envelope)
  | { type: "refused"; error: ArmourError<ErrorCode> };

const MAX_CONTENT_BYTES = 16 * 2 ** 30;

/** Reads one or more messages in constant memory. It pulls no faster than its consumer, and stops when that does. */
export function unarmourStream(
  input: StreamInput,
  options?: StreamOptions,
): AsyncGenerator<ReadEvent, void, undefined> {
  return readEvents<ReadEvent>(input, options, (emit) => ({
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
  options: ReadOptions | undefined,
  sinkFor: (emit: (event: Event) => void) => MessageSink,
): AsyncGenerator<Event, void, undefined> {
  const pieces = typeof input === "string" || isBytes(input) ? [input] : input;
  if (!isPieces(pieces)) throw invalid("the input must be a string, a Uint8Array, or a stream of them");
  const events: Event[] = [];
  const sink = sinkFor((event) => events.push(event));
  const reader = new MessageReader(sink, settingsOf(options, MAX_CONTENT_BYTES));
  try {
    for await (const piece of iterate(pieces)) {
      reader.push(piece);
      while (reader.step()) for (const event of events.splice(0)) yield event;
    }
    reader.end();
    while (reader.step()) for (const event of events.splice(0)) yield event;
  } finally {
    reader.release();
  }
}
