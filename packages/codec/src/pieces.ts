/** Data that arrives in pieces. */
export type Pieces<T> = AsyncIterable<T> | Iterable<T> | ReadableStream<T>;

export function isPieces(value: unknown): value is Pieces<unknown> {
  if (typeof value !== "object" || value === null) return false;
  return "getReader" in value || Symbol.asyncIterator in value || Symbol.iterator in value;
}

/** By its shape, which holds for a File, and for a Blob of another realm or a library. */
export function isBlob(value: unknown): value is Blob {
  const blob = value as Partial<Blob> | null | undefined;
  return typeof blob?.stream === "function" && typeof blob.size === "number";
}

/** For `for await`. Not every browser's streams are iterable, so those are read through a reader. */
export function iterate<T>(pieces: Pieces<T>): AsyncIterable<T> | Iterable<T> {
  return "getReader" in pieces ? readAll(pieces) : pieces;
}

async function* readAll<T>(stream: ReadableStream<T>): AsyncGenerator<T> {
  const source = openStream(stream);
  try {
    for (let next = await source.next(); !next.done; next = await source.next()) yield next.value;
  } finally {
    await source.close();
  }
}

/** Pieces that are being read, for a reader that may have to give up while it waits for one. */
export interface Source<T> {
  next(): Promise<IteratorResult<T, unknown>> | IteratorResult<T, unknown>;
  /** Does what the end of a `for await` loop does. */
  close(): unknown;
  /** The same, even while `next` is pending. */
  abort(reason: unknown): unknown;
}

export function open<T>(pieces: Pieces<T>): Source<T> {
  return "getReader" in pieces ? openStream(pieces) : openIterable(pieces);
}

function openStream<T>(stream: ReadableStream<T>): Source<T> {
  const reader = stream.getReader();
  const cancel = (reason?: unknown): Promise<void> => {
    // A stream that failed rejects this with the error that is already on its way to the caller.
    const cancelled = reader.cancel(reason).catch(() => {});
    reader.releaseLock();
    return cancelled;
  };
  return { next: () => reader.read() as Promise<IteratorResult<T>>, close: cancel, abort: cancel };
}

function openIterable<T>(pieces: AsyncIterable<T> | Iterable<T>): Source<T> {
  const iterator = Symbol.asyncIterator in pieces ? pieces[Symbol.asyncIterator]() : pieces[Symbol.iterator]();
  const close = (): unknown => iterator.return?.();
  return {
    next: () => iterator.next(),
    close,
    abort() {
      destroyNodeStream(pieces);
      return close();
    },
  };
}

/** The iterator of a Node stream would not close before its next piece had come. */
function destroyNodeStream(stream: object): void {
  if (!("destroy" in stream) || typeof stream.destroy !== "function") return;
  // As in Node's own loops, a server's request first lets go of its socket, so that it can still be answered.
  if ("httpVersion" in stream && "method" in stream && stream.method) Reflect.set(stream, "socket", null);
  stream.destroy();
}
