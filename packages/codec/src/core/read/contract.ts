// What stands between a reader and the public functions. The core's reader and the mending one both keep to it.
import type { FieldSink } from "@armour/serializer";
import type { Fault } from "../errors.js";
import type { Repair, Settings } from "../message.js";
import type { Head } from "../parse/parser.js";

/** Is given text, and tells its sink of the messages in it. */
export interface Reader {
  /** `piece` must stay as it is until `step` has given false. */
  push(piece: string | Uint8Array): void;
  end(): void;
  /** Does a bounded amount of work. False when all that was pushed has been read. */
  step(): boolean;
  /** Wipes the work space. The reader is not used again. */
  release(): void;
}

/** A reader looks at `settings` anew for each message. */
export type ReaderClass = new (sink: MessageSink, settings: Settings) => Reader;

/** Told of each message of ours: `begin`, its fields, and then `end` or `refuse`. `refuse` may also come alone. */
export interface MessageSink extends FieldSink {
  begin(head: PlacedHead): void;
  /** The body as it stands under the Base64, valid during the call. Only the mending reader gives it. */
  body?(bytes: Uint8Array): void;
  end(head: PlacedHead, repairs: Repair[], checksum: string): void;
  refuse(fault: Fault): void;
}

/** A head, with the line of its BEGIN. */
export type PlacedHead = Head & { line: number };

export function placed({ object, compress, headers, label, text }: Head, line: number): PlacedHead {
  return { object, compress, headers, label, text, line };
}
