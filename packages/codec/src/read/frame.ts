import type { Fault } from "../errors.js";
import { COMPRESSED, type RepairKind } from "../message.js";
import type { Unreadable } from "./begin-line.js";
import { Block, type Stop } from "./block.js";
import type { Cursor } from "./cursor.js";
import { lastLine } from "./damage/line-ends.js";
import type { Wrapper } from "./damage/wrapper.js";
import { cleanLabel, type Head, readHead } from "./head.js";
import { Repairs } from "./repairs.js";
import { scan } from "./scanner.js";
import { holdsBody, mayHoldField } from "./signs.js";
import { Unwrapping } from "./unwrapping.js";

/** A "head" is followed by any number of "body" events, and then by "end", "breach" or "foreign". */
export type FrameEvent =
  | { type: "head"; head: Head }
  | { type: "body"; bytes: Uint8Array; last: boolean }
  | { type: "end"; block: Block }
  | { type: "breach"; fault: Fault }
  | { type: "foreign"; label: string; fault: Fault }
  | { type: "orphan"; line: number };

const MAX_WRAPPERS = 4;

// Going over a long head again for each small piece would take quadratic time, so past this much it waits for double.
const EAGER_CHARACTERS = 8192;

/** Finds the blocks in a text, and takes each apart. It scans forwards once. */
export class FrameReader {
  readonly #cursor: Cursor;
  readonly #output: Uint8Array;
  readonly #maxHeaderBytes: number;
  /** The wrappers that were undone to make this text. */
  readonly #wrappers: RepairKind[];
  #atBegin = false;
  #wanted = 0;
  #block: Block | undefined;
  #stop: Stop | undefined;
  #inner: { reader: FrameReader; unwrapping: Unwrapping } | undefined;
  /** Why the last block broke off. If its checksum turns up, it was ours after all. */
  #broken: Fault | "reported" | undefined;

  /** The bytes of a "body" event are in `output`, and are valid until the next call. */
  constructor(cursor: Cursor, output: Uint8Array, maxHeaderBytes: number, wrappers: RepairKind[] = []) {
    this.#cursor = cursor;
    this.#output = output;
    this.#maxHeaderBytes = maxHeaderBytes;
    this.#wrappers = wrappers;
  }

  /** Undefined when the cursor needs more text, or has ended. */
  next(): FrameEvent | undefined {
    for (;;) {
      let step: FrameEvent | boolean;
      if (this.#inner) step = this.#readInner(this.#inner.reader, this.#inner.unwrapping);
      else if (this.#block) step = this.#readBlock(this.#block);
      else step = this.#atBegin ? this.#readHead() : this.#scan();
      if (step !== true) return step || undefined;
    }
  }

  // Each step gives an event, or true if it got on without one, or false if it needs more text.

  #scan(): FrameEvent | boolean {
    const marker = scan(this.#cursor);
    if (!marker) return false;
    const broken = this.#broken;
    this.#broken = undefined;
    this.#atBegin = marker === "begin";
    if (marker !== "tail" || broken === "reported") return true;
    return broken ? { type: "breach", fault: broken } : { type: "orphan", line: this.#cursor.line() };
  }

  #readHead(): FrameEvent | boolean {
    const cursor = this.#cursor;
    const { at } = cursor;
    if (!cursor.has(at + this.#wanted)) return false;
    const line = cursor.line();
    const repairs = new Repairs();
    const opening = readHead(cursor, this.#maxHeaderBytes, repairs);
    const pending = cursor.text.length - at;
    this.#wanted = opening || pending < EAGER_CHARACTERS ? 0 : 2 * pending;
    if (!opening) return false;
    this.#atBegin = false;

    if (opening.form === "head") {
      for (const kind of this.#wrappers) repairs.note(kind, line);
      if (cursor.wide) repairs.note("encoding", line);
      cursor.forget();
      this.#block = new Block(opening, repairs, this.#output);
      return { type: "head", head: opening };
    }
    if (opening.form === "wrapped" && this.#wrappers.length < MAX_WRAPPERS) {
      // A soft line break just before the word has the dashes before it.
      const before = cursor.behind();
      const split = /=\r*\n-*$/.exec(before.slice(-8))?.[0] ?? "";
      this.#unwrap(opening.wrapper, lastLine(before.slice(0, before.length - split.length)) + split);
      return true;
    }
    if (cursor.at === at) cursor.at++;
    cursor.forget();
    return this.#giveUp(opening.form === "wrapped" ? TOO_DEEP : opening, line);
  }

  #giveUp({ form, label: binary, why, rest }: Unreadable, line: number): FrameEvent {
    const label = cleanLabel(binary.slice(0, 200), "");
    if (form === "endless") {
      const message = `the label and headers are past the limit of ${this.#maxHeaderBytes} bytes (raise maxHeaderBytes)`;
      // What follows the BEGIN line of a PGP-signed mail is its text, however much that looks like headers.
      return this.#breakOff(label, { code: "LIMIT_EXCEEDED", message, line }, !label.startsWith("PGP SIGNED"));
    }
    const ours = form !== "mention" && (label.startsWith(COMPRESSED) || holdsBody(rest));
    return this.#breakOff(label, { code: "BREACHED_ARMOUR", message: why, line }, ours);
  }

  #breakOff(label: string, fault: Fault, ours: boolean): FrameEvent {
    this.#broken = ours ? "reported" : fault;
    return ours ? { type: "breach", fault } : { type: "foreign", label, fault };
  }

  #readBlock(block: Block): FrameEvent | boolean {
    const stop = this.#stop ?? block.read(this.#cursor);
    const { decoder } = block.lines;
    const bytes = this.#output.subarray(0, decoder.length);
    // Other armour is common, and a whole body of it that can hold no field need not be hashed or parsed.
    const foreign = typeof stop === "object" && "code" in stop && !block.ours;
    const needless = foreign && block.untouched && !mayHoldField(bytes);
    if (bytes.length > 0 && !needless) {
      block.untouched = false;
      decoder.length = 0;
      if (stop !== "full" && stop !== "starved") this.#stop = stop;
      return { type: "body", bytes, last: stop === "done" };
    }
    if (stop === "full" || stop === "starved") return false;
    this.#stop = this.#block = undefined;
    if (stop === "done") {
      this.#cursor.forget();
      return { type: "end", block };
    }
    if ("code" in stop) return this.#breakOff(block.head.label, stop, block.ours);
    this.#unwrap(stop, "").#block = block;
    return true;
  }

  /** Hands the text from the cursor on to a reader of its own, which sees it with the wrapper undone. */
  #unwrap(wrapper: Wrapper, prefix: string): FrameReader {
    const unwrapping = new Unwrapping(this.#cursor, wrapper, prefix);
    const wrappers = [...this.#wrappers, wrapper.kind];
    const reader = new FrameReader(unwrapping.cursor, this.#output, this.#maxHeaderBytes, wrappers);
    this.#inner = { reader, unwrapping };
    return reader;
  }

  #readInner(reader: FrameReader, unwrapping: Unwrapping): FrameEvent | boolean {
    const event = reader.next();
    if (event) return event;
    if (!unwrapping.cursor.ended) return unwrapping.feed(!reader.#atBegin && !reader.#block && !reader.#inner);
    this.#broken = reader.#broken;
    this.#inner = undefined;
    this.#cursor.forget();
    return true;
  }
}

const TOO_DEEP: Unreadable = {
  form: "unreadable",
  label: "",
  why: `it is under more than ${MAX_WRAPPERS} layers of escapes or quoted-printable`,
  rest: "",
};
