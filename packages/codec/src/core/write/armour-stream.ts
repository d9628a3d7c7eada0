import type { Bytes, FieldRecord, JsonValue, Value } from "@armour/serializer";
import { platform } from "#platform";
import { type AbortOptions, type Watch, watchFor } from "../abort.js";
import { fromBinary, isBytes } from "../bytes.js";
import { invalid, quote } from "../errors.js";
import type { MessageInput } from "../message.js";
import { deferErrors, isBlob, isPieces, iterate, type Pieces } from "../pieces.js";
import { BodyWriter, RUN_BYTES } from "./body.js";
import { closing } from "./envelope.js";
import { linesAsBytes } from "./lines.js";
import { ParallelDeflater } from "./parallel-deflater.js";
import { type Plan, plan } from "./plan.js";

/** The format states a value's length before the value, so a stream comes with its size in bytes. */
export type StreamValue = Value | Blob | { size: number; stream: Pieces<Uint8Array> };

type Later = Exclude<StreamValue, Value>;

/**
 * The same text as `armour`, as UTF-8 in pieces, in constant memory. Invalid input is refused before the first
 * piece. A stream of the wrong size is refused when that shows, and the text then has no checksum or END line.
 *
 * @example
 * const pieces = [];
 * for await (const piece of armourStream({ content: { photo: new Blob(["…"]) } })) pieces.push(piece);
 * const file = new Blob(pieces);
 */
export async function* armourStream<Content = never, Headers = never>(
  message: MessageInput<StreamValue | JsonValue, Content, Headers>,
  options?: AbortOptions,
): AsyncGenerator<Bytes, void, undefined> {
  const planned = plan<Later>(message, sizeOf);
  const streams = planned.records.flatMap(({ value }) => (isBytes(value) || isBlob(value) ? [] : [value.stream]));
  for (const stream of streams) deferErrors(stream);
  const watch = watchFor(options, streams);
  try {
    for await (const piece of textOf(planned, watch)) {
      watch?.check();
      yield piece;
    }
  } finally {
    if (watch) await watch.release();
  }
}

async function* textOf(planned: Plan<Later>, watch: Watch | undefined): AsyncGenerator<Bytes, void, undefined> {
  const { label, opening, records, size, level } = planned;
  yield fromBinary(platform.textToBinary(opening));
  const lines: Bytes[] = [];
  const body = new BodyWriter((base64) => lines.push(linesAsBytes(base64)));
  const deflater = level === undefined ? undefined : new ParallelDeflater(size, level, body);
  try {
    for await (const bytes of contentOf(records, watch)) {
      // A run at a time, so that little is held however large the caller's pieces are.
      for (let at = 0; at < bytes.length; at += RUN_BYTES) {
        (deflater ?? body).write(bytes.subarray(at, at + RUN_BYTES));
        if (deflater?.full) await deflater.passOne();
        for (let piece = lines.shift(); piece; piece = lines.shift()) yield piece;
        if (watch?.step()) await watch.pause();
      }
    }
    await deflater?.end();
    const checksum = body.end();
    yield* lines;
    yield fromBinary(closing(label, checksum));
  } finally {
    await deflater?.release();
    body.release();
  }
}

/** Undefined for a value that is not streamed. */
function sizeOf(value: unknown, name: string): number | undefined {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return undefined;
  if ("stream" in value && (typeof value.stream === "function" || isPieces(value.stream))) {
    return "size" in value && typeof value.size === "number" ? value.size : Number.NaN;
  }
  if (!isPieces(value)) return undefined;
  throw invalid(`field ${quote(name)} needs its size in bytes before its stream: give { size, stream }, or a Blob`);
}

/** The records' bytes, with each streamed value held to its declared size. */
async function* contentOf(records: FieldRecord<Later>[], watch: Watch | undefined): AsyncGenerator<Uint8Array> {
  for (const record of records) {
    const { name, size, value } = record;
    yield record.head();
    let seen = 0;
    for await (const bytes of piecesOf(value, watch)) {
      if (!isBytes(bytes)) throw invalid(`the stream of field ${quote(name)} gave something other than a Uint8Array`);
      seen += bytes.length;
      if (seen > size) throw invalid(`field ${quote(name)} is longer than its declared ${size} bytes`);
      yield bytes;
    }
    if (seen < size) throw invalid(`field ${quote(name)} ended after ${seen} of its declared ${size} bytes`);
  }
}

function piecesOf(value: Uint8Array | Later, watch: Watch | undefined): AsyncIterable<unknown> | Iterable<unknown> {
  if (isBytes(value)) return [value];
  const pieces = isBlob(value) ? value.stream() : value.stream;
  return watch?.read(pieces) ?? iterate(pieces);
}
