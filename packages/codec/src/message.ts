import type { Fields, Value } from "@armour/serializer";

/** What `armour` and `armourStream` write. */
export interface MessageInput<V = Value> {
  /** The name in the BEGIN and END lines: printable ASCII without hyphens. Default: `DATA`. */
  object?: string;
  /** Printable ASCII, written in this order. The checksum does not cover them. */
  headers?: Record<string, string | number> | Iterable<readonly [string, string | number]>;
  content: Fields<V>;
  compress?: boolean;
  /** With `compress`: from 0 (store) to 9 (smallest). Default: 6. */
  level?: number;
}

/** What a message says outside its body. */
export interface Envelope {
  /** The label, without "COMPRESSED ". */
  object: string;
  compress: boolean;
  headers: Map<string, string>;
}

/** A message whose checksum has passed. */
export interface Message extends Envelope {
  content: Map<string, Uint8Array>;
  /** Empty for canonical text. Each kind appears once, with the first line that needed it. */
  repairs: Repair[];
}

export interface Repair {
  kind: RepairKind;
  line: number;
}

export type RepairKind =
  | "line-ends"
  | "encoding"
  | "margin"
  | "dash-escape"
  | "stray-space"
  | "dashes"
  | "empty-lines"
  | "wrapping"
  | "padding"
  | "headers"
  | "end-label"
  | "escapes"
  | "quoted-printable"
  | "joined-lines"
  | "percent"
  | "plus-signs"
  | "markup"
  | "base64"
  | "terminal-codes"
  | "stray-lines"
  | "typo";

export interface ReadOptions {
  /** Refuse a message that needs any repair. */
  strict?: boolean;
  /**
   * When a checksum fails, look for one character that was changed, lost or added, or two that were swapped. The
   * search can take seconds, and its budget for a call covers a body of 4 KiB. Default: false.
   */
  mendTypo?: boolean;
  /** The most bytes of field values, after inflating. Default: 256 MiB a call, or 16 GiB a streamed message. */
  maxContentBytes?: number;
  /** Default: 1,000,000 a message. */
  maxFields?: number;
  /** The most bytes of label and headers. Default: 1 MiB. */
  maxHeaderBytes?: number;
}

export const COMPRESSED = "COMPRESSED ";
export const LINE_WIDTH = 76;
