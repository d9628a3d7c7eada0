// What the worker finds in a text, as it is handed to the page.
import type { Bytes, ErrorCode, ReadEvent } from "@armour/codec";
import type { Explanation } from "./hints.js";

type EventOf<Type> = Extract<ReadEvent, { type: Type }>;

/** Both count from 1. There is a column, in characters, where a fault is one character. */
export interface Place {
  line: number;
  column?: number | undefined;
}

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
export interface Refused extends Explanation {
  type: "refused";
  code: ErrorCode;
  /** Missing if nothing shows where the fault is. */
  place: Place | undefined;
  mayBeTypo: boolean;
  /** Missing if the message was refused before its body. */
  head: EventOf<"unproven-begin"> | undefined;
}

export type Finding = Proven | Refused;

export interface Reading {
  findings: Finding[];
  /** Whether there are more messages, which would pass the page's limits. */
  cutShort: boolean;
}

/** A body that its checksum proves, without its label and headers. `line` is that of the checksum. */
export interface Recovered {
  line: number;
  text: string;
  fields: Field[];
}

export interface Recovery {
  messages: Recovered[];
  /** Why there may be more. */
  obstacle: Explanation | undefined;
}

/** Whether the label and headers may differ from what was written. */
export function isGuess({ repairs }: Proven): boolean {
  return repairs.some(({ kind }) => kind === "headers" || kind === "joined-lines");
}
