import type { Bytes } from "@armour/serializer";
import { fromBinary } from "../bytes.js";
import { quote, toError } from "../errors.js";
import type { ReadOptions, Repair } from "../message.js";
import { toText } from "../parse/parser.js";
import { BodyWriter } from "../write/body.js";
import { closing } from "../write/frame.js";
import { linesAsBytes } from "../write/lines.js";
import type { PlacedHead } from "./delivery.js";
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

/** The head is given back as the parser read it, byte for byte, since Perl takes its bytes as they are. */
function frameOf({ label, text, line }: PlacedHead, checksum: string): Record<"opening" | "closing", Bytes> {
  if (label === "" || label.includes("-")) {
    const message = `Perl cannot read the label ${quote(toText(label))}: it is empty or has a hyphen`;
    throw toError({ code: "INVALID_INPUT", message, line });
  }
  return { opening: fromBinary(text), closing: fromBinary(closing(label, checksum)) };
}
