// What the worker finds in a text, as it is handed to the page.
import type { Bytes, ErrorCode, ReadEvent } from "@armour/codec";

type EventOf<Type> = Extract<ReadEvent, { type: Type }>;

export interface Field {
  name: string;
  size: number;
  pieces: Bytes[];
  /** Whether all of it is UTF-8, with no control character that text does not have. */
  isText: boolean;
}

export interface Proven extends EventOf<"verified"> {
  fields: Field[];
  /** The lines where other copies of it start. */
  copies: number[];
  /** For a message with repairs, unless Perl cannot read its label. It is bytes, since a header need not be UTF-8. */
  mendedText?: Bytes[];
}

/** It has no fields: what is unproven never leaves the worker. */
export interface Refused {
  type: "refused";
  code: ErrorCode;
  reason: string;
  line: number | undefined;
  /** Missing if the message was refused before its body. */
  head: EventOf<"unproven-begin"> | undefined;
}

export type Finding = Proven | Refused;

export interface Reading {
  findings: Finding[];
  /** Whether there are more messages, which would pass the page's limits. */
  cutShort: boolean;
}
