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
  next(): Promise<IteratorResult<T, unknown>>;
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
  // As in a loop, an iterator is closed once at most, and not after it has finished or thrown.
  let isOver = false;
  function close(): unknown {
    if (isOver) return undefined;
    isOver = true;
    return iterator.return?.();
  }
  return {
    async next() {
      try {
        const next = await iterator.next();
        if (next.done) isOver = true;
        return next;
      } catch (error) {
        isOver = true;
        throw error;
      }
    },
    close,
    abort() {
      if (isNodeStream(pieces)) destroy(pieces);
      return close();
    },
  };
}

interface NodeStream {
  on(event: "error", listener: () => void): unknown;
  destroy(): unknown;
}

function isNodeStream(pieces: object): pieces is NodeStream {
  const { on, destroy } = pieces as Partial<NodeStream>;
  return typeof on === "function" && typeof destroy === "function";
}

/**
 * A Node stream that fails while nobody reads it, as that of a missing file does, would end the process. With a
 * listener it keeps its error, and throws that if it is ever read.
 */
export function deferErrors(pieces: Pieces<unknown>): void {
  if (isNodeStream(pieces)) pieces.on("error", () => {});
}

/** The iterator of a Node stream would not close before its next piece had come. */
function destroy(stream: NodeStream): void {
  // As in Node's own loops, a server's request first lets go of its socket, so that it can still be answered.
  if ("httpVersion" in stream && "method" in stream && stream.method) Reflect.set(stream, "socket", null);
  stream.destroy();
}
