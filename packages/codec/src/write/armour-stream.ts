import type { Bytes, FieldRecord, JsonValue, Value } from "@armour/serializer";
import { fromBinary, isBytes } from "../bytes.js";
import { invalid, quote } from "../errors.js";
import type { MessageInput } from "../message.js";
import { isPieces, iterate, type Pieces } from "../pieces.js";
import { BodyWriter, RUN_BYTES } from "./body.js";
import { BlockCutter, type Job, runJobAsync } from "./deflate.js";
import { closing } from "./frame.js";
import { linesAsBytes } from "./lines.js";
import { plan } from "./plan.js";

/** The format states a value's length before the value, so a stream comes with its size in bytes. */
export type StreamValue = Value | Blob | { size: number; stream: Pieces<Uint8Array> };

type Later = Exclude<StreamValue, Value>;

// Enough to keep Node's default thread pool busy.
const JOBS_IN_FLIGHT = 4;

/**
 * The same text as `armour`, as ASCII bytes in pieces, in constant memory. Invalid input is refused before the first
 * piece. A stream of the wrong size is refused when that shows, and the text then has no checksum or END line.
 *
 * @example
 * const pieces = [];
 * for await (const piece of armourStream({ content: { photo: new Blob(["…"]) } })) pieces.push(piece);
 * const file = new Blob(pieces);
 */
export async function* armourStream<Content = never, Headers = never>(
  message: MessageInput<StreamValue | JsonValue, Content, Headers>,
): AsyncGenerator<Bytes, void, undefined> {
  const { label, opening, records, size, level } = plan<Later>(message, sizeOf);
  yield fromBinary(opening);
  const runs: string[] = [];
  const body = new BodyWriter((base64) => runs.push(base64));
  try {
    const content = contentOf(records);
    for await (const bytes of level === undefined ? content : deflated(content, size, level)) {
      body.write(bytes);
      for (const run of runs.splice(0)) yield linesAsBytes(run);
    }
    const checksum = body.end();
    for (const run of runs) yield linesAsBytes(run);
    yield fromBinary(closing(label, checksum));
  } finally {
    body.release();
  }
}

function sizeOf(value: unknown): number | undefined {
  if (typeof value !== "object" || value === null || !("stream" in value)) return undefined;
  if (typeof value.stream !== "function" && !isPieces(value.stream)) return undefined;
  return "size" in value && typeof value.size === "number" ? value.size : Number.NaN;
}

/** The content, in pieces small enough that the stages after it never hold much. */
async function* contentOf(records: FieldRecord<Later>[]): AsyncGenerator<Uint8Array> {
  for (const record of records) {
    const { name, size, value } = record;
    yield record.head();
    let seen = 0;
    for await (const bytes of piecesOf(value)) {
      if (!isBytes(bytes)) throw invalid(`the stream of field ${quote(name)} gave something other than a Uint8Array`);
      seen += bytes.length;
      if (seen > size) throw invalid(`field ${quote(name)} is longer than its declared ${size} bytes`);
      for (let at = 0; at < bytes.length; at += RUN_BYTES) yield bytes.subarray(at, at + RUN_BYTES);
    }
    if (seen < size) throw invalid(`field ${quote(name)} ended after ${seen} of its declared ${size} bytes`);
  }
}

function piecesOf(value: Uint8Array | Later): AsyncIterable<unknown> | Iterable<unknown> {
  if (isBytes(value)) return [value];
  return iterate(typeof value.stream === "function" ? (value as Blob).stream() : value.stream);
}

async function* deflated(content: AsyncIterable<Uint8Array>, size: number, level: number): AsyncGenerator<Uint8Array> {
  const running: [Job, Promise<Uint8Array[]>][] = [];
  const cutter = new BlockCutter(size, level, (job) => {
    const output = runJobAsync(job);
    // A failure is thrown when its turn comes, and must not count as unhandled before that.
    output.catch(() => {});
    running.push([job, output]);
  });
  async function* drain(keep: number): AsyncGenerator<Uint8Array> {
    for (let next = running[0]; next && running.length > keep; next = running[0]) {
      yield* await next[1];
      cutter.recycle(next[0]);
      running.shift();
    }
  }
  try {
    for await (const bytes of content) {
      cutter.write(bytes);
      if (running.length > JOBS_IN_FLIGHT) yield* drain(JOBS_IN_FLIGHT);
    }
    cutter.end();
    yield* drain(0);
  } finally {
    await Promise.allSettled(running.map(([, output]) => output));
    for (const [job] of running) cutter.recycle(job);
    cutter.wipe();
  }
}
