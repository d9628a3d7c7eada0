import type { ArmourError } from "@armour/errorhandler";
import { isBytes } from "../../core/bytes.js";
import { type ErrorCode, type ErrorReason, toError } from "../../core/errors.js";
import type { Message, ReadMessage, ReadOptions } from "../../core/message.js";
import { allMessages, Gatherer, gatherAll, onlyMessage } from "../../core/read/gather.js";
import { settingsOf } from "../../core/read/options.js";
import { CoreReader } from "../../core/read/reader.js";
import { asPiece, type ReadInput } from "../../core/read/source.js";
import { mergeCopies } from "./copies.js";
import { MessageReader } from "./messages.js";

/** One message of a text, or why it was refused. `line` is that of its BEGIN line, or of the fault if it has none. */
export type ReadResult<Read extends Message = Message, Reason extends string = string> =
  | { line: number; message: Read; error?: undefined }
  | { line: number; message?: undefined; error: ArmourError<ErrorCode, Reason> };

/** What `unarmour` takes. */
export interface UnarmourOptions extends ReadOptions {
  /**
   * Take a text whose messages are all copies of one, as in a mail's two parts or a reply that quotes it. The copy
   * that needed the fewest guesses and repairs is given. Default: false.
   */
  mergeCopies?: boolean;
}

/** The core starts up faster. Past this length that no longer shows, and a text that it refused would be read twice. */
const LONGEST_FOR_CORE = 16 * 1024;

/**
 * The one message in `input`, mended if need be. Throws `ArmourError` and nothing else.
 *
 * @example
 * const message = unarmour(armour({ content: { note: "hello" } }));
 * fieldText(message.content, "note"); // "hello"
 */
export function unarmour(input: ReadInput, options?: UnarmourOptions): ReadMessage {
  const settings = settingsOf(options);
  const piece = asPiece(input);
  const canonical = suitsCore(piece) && gatherAll(CoreReader, piece, settings);
  const gathered = Array.isArray(canonical) ? canonical : gatherAll(MessageReader, piece, settings);
  return onlyMessage(options?.mergeCopies && Array.isArray(gathered) ? mergeCopies(gathered) : gathered);
}

/** Whether a text is short, and starts and ends as a message does: with its dashes, and perhaps an LF. */
function suitsCore(piece: string | Uint8Array): boolean {
  if (typeof piece !== "string" && !isBytes(piece)) return false;
  const isHyphen = (at: number): boolean => piece[at] === "-" || piece[at] === 0x2d;
  return piece.length <= LONGEST_FOR_CORE && isHyphen(0) && isHyphen(piece.length - 2);
}

/**
 * Every message in `input`, of which there is at least one. If any is damaged, it throws and none is returned.
 *
 * @example
 * const text = armour({ object: "ONE", content: {} }) + armour({ object: "TWO", content: {} });
 * unarmourAll(text).map(({ object }) => object); // ["ONE", "TWO"]
 */
export function unarmourAll(input: ReadInput, options?: ReadOptions): ReadMessage[] {
  return allMessages(gatherAll(MessageReader, input, settingsOf(options)));
}

/**
 * Every message in `input`, good or bad, each read when it is asked for. A text with none gives one `NO_MESSAGE`
 * error. It throws only for an argument of the wrong type.
 *
 * @example
 * for (const { line, message, error } of unarmourEach("text with any number of messages")) {
 *   console.log(line, error ? error.code : message.object);
 * }
 */
export function unarmourEach(input: ReadInput, options?: ReadOptions): Iterable<ReadResult<ReadMessage, ErrorReason>> {
  return readEach(new Gatherer(MessageReader, input, settingsOf(options)));
}

function* readEach(gatherer: Gatherer): Generator<ReadResult<ReadMessage, ErrorReason>, void, undefined> {
  try {
    for (let next = gatherer.next(); next; next = gatherer.next()) {
      if ("code" in next) yield { line: next.beginLine ?? next.line ?? 1, error: toError(next) };
      else yield { line: next.line, message: next.message };
    }
  } finally {
    gatherer.release();
  }
}
