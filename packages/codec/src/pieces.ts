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
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // A stream that failed rejects this with the error that is already on its way to the caller.
    await reader.cancel().catch(() => {});
    reader.releaseLock();
  }
}
