// The forms in which a caller may give text, brought down to the reader's two: strings and Uint8Arrays.
import { isBytes } from "../bytes.js";
import { invalid } from "../errors.js";
import { isBlob, isPieces, type Pieces } from "../pieces.js";

/** Text that may hold messages. Give bytes when the encoding is unknown. */
export type ReadInput = string | Uint8Array | ArrayBuffer;

/** Such text whole, in a `Blob`, or in pieces. */
export type StreamInput = ReadInput | Blob | Pieces<ReadInput>;

function isArrayBuffer(value: unknown): value is ArrayBuffer {
  return Object.prototype.toString.call(value) === "[object ArrayBuffer]";
}

/** Anything that is not text is left for the reader to refuse. */
export function asPiece(input: ReadInput): string | Uint8Array {
  if (typeof input === "string" || !isArrayBuffer(input)) return input;
  // A detached buffer has no length, and cannot be viewed.
  return input.byteLength > 0 ? new Uint8Array(input) : "";
}

export function piecesOf(input: StreamInput): Pieces<ReadInput> {
  if (typeof input === "string" || isBytes(input) || isArrayBuffer(input)) return [input];
  if (isBlob(input)) return input.stream();
  if (isPieces(input)) return input;
  throw invalid("the input must be a string, a Uint8Array, an ArrayBuffer, a stream of them, or a Blob");
}
