import { platform } from "#platform";
import { fromBinary } from "../bytes.js";
import { quote, toError } from "../errors.js";
import type { ReadOptions, Repair } from "../message.js";
import { BodyWriter } from "../write/body.js";
import { closing, headerLine, opening } from "../write/frame.js";
import { linesAsBytes } from "../write/lines.js";
import { showsWindows1252 } from "./damage/encoding.js";
import type { Head } from "./head.js";
import { readEvents, type StreamInput } from "./unarmour-stream.js";

/**
 * A message's canonical text is `opening`, then every `text` since the last message, then `closing`. The opening
 * comes last because only the end of a message shows for certain how its headers are to be read.
 */
export type RepairEvent =
  | { type: "unproven-body"; text: Uint8Array }
  | { type: "verified"; line: number; opening: Uint8Array; closing: Uint8Array; repairs: Repair[] };

/**
 * Rewrites each message as text that Perl reads, with the body's bytes and the checksum untouched. It reads and
 * throws as `unarmourStream` does, and throws `INVALID_INPUT` for a label that Perl cannot read.
 */
export async function* repairStream(
  input: StreamInput,
  options?: ReadOptions,
): AsyncGenerator<RepairEvent, void, undefined> {
  let body: BodyWriter | undefined;
  try {
    yield* readEvents<RepairEvent>(input, options, (emit) => ({
      begin() {
        body = new BodyWriter((base64) => emit({ type: "unproven-body", text: linesAsBytes(base64) }));
      },
      body: (bytes) => body?.write(bytes),
      field() {},
      data() {},
      end(head, repairs, checksum) {
        body?.end();
        body?.release();
        body = undefined;
        emit({ type: "verified", line: head.line, ...frameOf(head, checksum), repairs });
      },
      refuse(fault) {
        throw toError(fault);
      },
    }));
  } finally {
    body?.release();
  }
}

function frameOf(
  { label, headers, headerText, line }: Head,
  checksum: string,
): Record<"opening" | "closing", Uint8Array> {
  const refuse = (why: string): Error => toError({ code: "INVALID_INPUT", message: `Perl cannot read ${why}`, line });
  if (label === "" || label.includes("-")) throw refuse(`the label ${quote(label)}: it is empty or has a hyphen`);
  const lines = [...headers].map(([name, value]) => headerLine(name, value)).join("");
  // Perl takes a header's bytes as they are, so one that came as Latin-1 stays so.
  const latin1 = showsWindows1252(headerText) && !/[^\0-\xff]/.test(label + lines);
  const encode = (text: string): Uint8Array => fromBinary(latin1 ? text : platform.textToBinary(text));
  return { opening: encode(opening(label, lines)), closing: encode(closing(label, checksum)) };
}
