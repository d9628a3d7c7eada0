import type { Input } from "../input/input.js";
import { BAD_USAGE, Failure, place } from "../system/failure.js";

/** Strings this short are cheap to make and to collect. */
const SLICE_BYTES = 64 * 1024;
const LF = 0x0a;

/** The text of a JSON input, in pieces. */
export async function* textOf(input: Input): AsyncGenerator<string> {
  let decoder: LineDecoder | undefined;
  let start = Buffer.alloc(0);
  for await (const piece of input.pieces()) {
    const bytes = decoder ? piece : Buffer.concat([start, piece]);
    if (!decoder && bytes.length < 2) {
      start = Buffer.from(bytes);
      continue;
    }
    decoder ??= new LineDecoder(input.name, encodingOf(bytes));
    for (let at = 0; at < bytes.length; at += SLICE_BYTES) yield decoder.decode(bytes.subarray(at, at + SLICE_BYTES));
  }
  yield decoder ? decoder.end() : start.toString();
}

/** JSON starts with an ASCII character, so its first two bytes show its encoding, with or without a BOM. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xfe || first === 0) return "utf-16be";
  return first === 0xff || second === 0 ? "utf-16le" : "utf-8";
}

/** Decodes a line at a time, because TextDecoder does not say where a fault is. */
class LineDecoder {
  readonly #file: string;
  readonly #decoder: InstanceType<typeof TextDecoder>;
  #line = 1;

  constructor(file: string, encoding: string) {
    this.#file = file;
    this.#decoder = new TextDecoder(encoding, { fatal: true });
  }

  decode(bytes: Uint8Array): string {
    let text = "";
    for (let at = 0; at < bytes.length; ) {
      const end = bytes.indexOf(LF, at) + 1 || bytes.length;
      text += this.#decode(bytes.subarray(at, end));
      at = end;
    }
    return text;
  }

  end(): string {
    return this.#decode(undefined);
  }

  #decode(bytes: Uint8Array | undefined): string {
    const { encoding } = this.#decoder;
    try {
      const text = this.#decoder.decode(bytes, { stream: bytes !== undefined });
      if (bytes?.at(-1) === LF) this.#line++;
      return text;
    } catch {
      // In UTF-16, that byte may be half of another character.
      const where = place(this.#file, encoding === "utf-8" ? this.#line : undefined);
      const hint = "save it as UTF-8 or UTF-16: a code page cannot be told from the text";
      throw new Failure(BAD_USAGE, `${where}: the JSON is not valid ${encoding.toUpperCase()}`, hint);
    }
  }
}
