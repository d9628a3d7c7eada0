import type { Bytes } from "@armour/serializer";
import type { AbortOptions } from "../../core/abort.js";
import { fromBinary } from "../../core/bytes.js";
import { type ErrorReason, type Fault, quote, toError } from "../../core/errors.js";
import type { ReadOptions, Repair } from "../../core/message.js";
import { toText } from "../../core/parse/parser.js";
import type { PlacedHead } from "../../core/read/contract.js";
import { type ReadEvent, readEvents } from "../../core/read/events.js";
import type { StreamInput } from "../../core/read/source.js";
import { BodyWriter } from "../../core/write/body.js";
import { closing } from "../../core/write/envelope.js";
import { linesAsBytes } from "../../core/write/lines.js";
import { MessageReader } from "./messages.js";
import type { StreamOptions } from "./unarmour-stream.js";

/**
 * A message's canonical text is `opening`, then every `text` since the last message, then `closing`. The opening
 * comes last because only the end of a message shows for certain how its headers are to be read. `Data` is the type
 * of the bytes, which are the caller's to keep.
 */
export type RepairEvent<Data extends Uint8Array = Uint8Array> =
  | { type: "unproven-body"; text: Data }
  | { type: "verified"; line: number; opening: Data; closing: Data; repairs: Repair[] };

type Refused = Extract<ReadEvent<Bytes, ErrorReason>, { type: "refused" }>;
type Event = RepairEvent<Bytes> | Refused;

/** With `keepGoing`, a bad message ends with a "refused" event in place of a throw, and its body is to be dropped. */
export function repairStream<KeepGoing extends boolean | undefined>(
  input: StreamInput,
  options: ReadOptions & AbortOptions & { keepGoing: KeepGoing },
): AsyncGenerator<RepairEvent<Bytes> | (true extends KeepGoing ? Refused : never), void, undefined>;
/**
 * Rewrites each message as text that Perl reads, with the body's bytes and the checksum untouched. It reads and
 * throws as `unarmourStream` does, and throws `INVALID_INPUT` for a label that Perl cannot read.
 *
 * @example
 * const quoted = armour({ content: { note: "hello" } }).replace(/^/gm, "> ");
 * const body = [];
 * for await (const event of repairStream(quoted)) {
 *   if (event.type === "unproven-body") body.push(event.text);
 *   else console.log(await new Blob([event.opening, ...body.splice(0), event.closing]).text());
 * }
 */
export function repairStream(
  input: StreamInput,
  options?: ReadOptions & AbortOptions,
): AsyncGenerator<RepairEvent<Bytes>, void, undefined>;
export async function* repairStream(
  input: StreamInput,
  options?: StreamOptions,
): AsyncGenerator<Event, void, undefined> {
  let body: BodyWriter | undefined;
  const dropBody = (): void => {
    body?.release();
    body = undefined;
  };
  try {
    yield* readEvents<Event>(MessageReader, input, options, (emit) => ({
      begin() {
        body = new BodyWriter((base64) => emit({ type: "unproven-body", text: linesAsBytes(base64) }));
      },
      body: (bytes) => body?.write(bytes),
      field() {},
      data() {},
      end(head, repairs, checksum) {
        const fault = labelFault(head);
        if (fault) return this.refuse(fault);
        body?.end();
        dropBody();
        emit({ type: "verified", line: head.line, ...frameOf(head, checksum), repairs });
      },
      refuse(fault) {
        dropBody();
        if (!options?.keepGoing) throw toError(fault);
        emit({ type: "refused", error: toError(fault) });
      },
    }));
  } finally {
    dropBody();
  }
}

function labelFault({ label, line }: PlacedHead): Fault | undefined {
  if (label !== "" && !label.includes("-")) return undefined;
  const message = `Perl cannot read the label ${quote(toText(label))}: it is empty or has a hyphen`;
  return { code: "INVALID_INPUT", reason: "bad-label", message, line };
}

/** The head is given back as the parser read it, byte for byte, since Perl takes its bytes as they are. */
function frameOf({ label, text }: PlacedHead, checksum: string): Record<"opening" | "closing", Bytes> {
  return { opening: fromBinary(text), closing: fromBinary(closing(label, checksum)) };
}
