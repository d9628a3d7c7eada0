// What the worker finds in a text, as it is handed to the page.
import type { Bytes, ErrorCode, ErrorReason, guessedParts, ReadEvent } from "@armour/codec";

type EventOf<Type> = Extract<ReadEvent, { type: Type }>;

export interface Explanation {
  what: string;
  advice: string;
}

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

export type Head = Omit<EventOf<"unproven-begin">, "type">;
export type Copy = Pick<EventOf<"verified">, "line" | "repairs"> & { otherHeaders?: Head["headers"] };

export interface Proven extends EventOf<"verified"> {
  fields: Field[];
  /** What may differ from what was written. */
  guessed: ReturnType<typeof guessedParts>;
  copies: Copy[];
  /** If it has repairs or is Crypt::RSA's, unless Perl cannot read its label. Bytes, since a header need not be UTF-8. */
  mendedText?: Bytes[];
}

/** It has no fields: what is unproven never leaves the worker. */
export interface Refused extends Explanation {
  type: "refused";
  code: ErrorCode;
  reason: ErrorReason;
  /** Missing if nothing shows where the fault is. */
  place: Place | undefined;
  mayBeTypo: boolean;
  /** Missing if the message was refused before its body. */
  head: Head | undefined;
}

export type Finding = Proven | Refused;

export interface Reading {
  findings: Finding[];
  /** Whether there are more messages, which would pass the page's limits. */
  cutShort: boolean;
  /** If the input is no plain text: an archive, a dump, or some other binary file. */
  container?: Explanation | undefined;
}

/** A body that its checksum proves, without its label and headers. `line` is that of the checksum. */
export interface Wreck {
  line: number;
  text: string;
  fields: Field[];
}

export interface Recovery {
  wrecks: Wreck[];
  /** Why there may be more. */
  obstacle: Explanation | undefined;
}
