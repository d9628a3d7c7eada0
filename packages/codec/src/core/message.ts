import type { FieldMap, FieldsOf, JsonValue, Value } from "@armour/serializer";

/** What `armour` and `armourStream` write. `Content` and `Headers` are inferred where an interface types those. */
export interface MessageInput<V = Value, Content = never, Headers = never> {
  /** The label in the BEGIN and END lines: printable ASCII without hyphens. Default: `DATA`. */
  object?: string;
  /**
   * Written in this order. A name is printable ASCII, and a value is any text with no control character but the tab.
   * The checksum does not cover them.
   */
  headers?: FieldsOf<Headers, string | number>;
  /** The fields: a record, a `Map`, or `[name, value]` entries. */
  content: FieldsOf<Content, V>;
  /** Deflate the content. Default: false. */
  compress?: boolean;
  /** With `compress`: from 0 (store) to 9 (smallest). Default: 6. */
  level?: number;
}

/** What a message says outside its body. The checksum covers none of it. */
export type Envelope = {
  /** The label, without "COMPRESSED ". */
  object: string;
  /** Whether the label starts with "COMPRESSED ". */
  compress: boolean;
  /** In the order of the text. */
  headers: Map<string, string>;
};

/** A message whose checksum has passed. */
export type Message = Envelope & {
  /** The fields in order, each in a buffer of its own. */
  content: FieldMap;
  /** Empty for canonical text. Each kind appears once, with the first line that needed it. */
  repairs: Repair[];
  /** What `JSON.stringify` calls. A message that was read has it, but not enumerably, so a spread copy does not. */
  toJSON?(): MessageJson;
};

// To require `toJSON` would forbid `let message = unarmour(text); message = builtByHand`. A `Message` fits the second
// form below, since it is a type and not an interface, and both forms say that `toJSON` can be called.
/** A message as the reading functions give it, whose `toJSON` is always there. */
export type ReadMessage = Omit<Message, "toJSON"> &
  ({ toJSON(): MessageJson } | { [name: `toJSON${string}`]: () => MessageJson });

/** A message as `JSON.stringify` and `armour decode --json` give it. `armour` takes it back. */
export interface MessageJson {
  /** The label, without "COMPRESSED ". */
  object: string;
  /** Whether the content is deflated. */
  compress: boolean;
  /** The headers by name. */
  headers: Record<string, string>;
  /** The fields by name. */
  content: Record<string, JsonValue>;
}

/** Something that had to be mended before the text could be read. */
export interface Repair {
  /** What was wrong. */
  kind: RepairKind;
  /** The first line of the input that needed it, from 1. */
  line: number;
  /** Only for a `typo` that was put right in more than one line: all of those lines, in order. */
  lines?: number[];
}

/** The kinds of damage that the reader mends. A later release may add to them. */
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

/** What every reading function takes, in the core too. */
export interface ReadLimits {
  /** The most bytes of field values, after inflating. Default: 256 MiB a call, or 16 GiB a streamed message. */
  maxContentBytes?: number;
  /** The most fields in a message. Default: 1,000,000. */
  maxFields?: number;
  /** The most bytes of label and headers. Default: 1 MiB. */
  maxHeaderBytes?: number;
}

/** What every reading function of the main entry takes. */
export interface ReadOptions extends ReadLimits {
  /** Refuse a message that needs any repair. Default: false. */
  strict?: boolean;
  /**
   * When a message would be refused, look for one character that was changed, lost or added, two that were swapped, or
   * a few that were misread: `l` for `1`, or `?` for one that could not be read. The search can take seconds, and each
   * call has a budget for it. Default: false.
   */
  mendTypo?: boolean;
}

/** The options, each with its default filled in. */
export type Settings = Required<ReadOptions>;

export const COMPRESSED = "COMPRESSED ";
export const LINE_WIDTH = 76;
