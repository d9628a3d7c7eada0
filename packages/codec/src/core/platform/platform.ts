import type { Bytes } from "@armour/serializer";

/**
 * All that differs between runtimes. The `#platform` import resolves to `node.ts` or to `portable.ts`.
 * Each exports three more things by themselves, so that a bundle that only writes or only reads can leave some out:
 * `deflater`, `createInflater`, and `nextTurn`, which resolves once timers and I/O have had a turn.
 * A binary string has one character, from U+0000 to U+00FF, for each byte.
 */
export interface Platform {
  /** In Base64, as is a Hash's digest. */
  md5(bytes: Uint8Array): string;
  createMd5(): Hash;

  encodeBase64(bytes: Uint8Array): string;
  /**
   * Decodes whole groups into `output` at `offset`, skipping CR, LF and spaces, and gives the count of bytes.
   * Any other character in the place of a letter makes the count too low, which is how the caller finds out.
   */
  decodeBase64(text: string, output: Uint8Array, offset: number): number;

  toBinary(bytes: Uint8Array): string;
  /** The UTF-8 of `text`, as a binary string. */
  textToBinary(text: string): string;
  writeBinary(binary: string, output: Uint8Array, offset: number): void;
  /** Bytes of any value, in a buffer of their own. The caller overwrites them all. */
  allocate(size: number): Bytes;
  /** Like `bytes.indexOf`, which V8 does a byte at a time. */
  indexOf(bytes: Uint8Array, byte: number, start: number): number;
}

export interface Deflater {
  deflate(block: Block, level: number): Uint8Array;
  /** Gives the same bytes as `deflate`, on another thread where there is one. */
  deflateAsync(block: Block, level: number): Promise<Uint8Array>;
}

export interface Hash {
  update(bytes: Uint8Array): void;
  digest(): string;
  /** The digest that it would have after `bytes` too. It stays as it is. */
  digestAfter(bytes: Uint8Array): string;
}

/** A stretch of content that deflates on its own, to raw deflate blocks that end on a byte boundary. */
export interface Block {
  bytes: Uint8Array;
  /** The content just before it, which it may refer to. */
  dictionary: Uint8Array;
  last: boolean;
}

/** Inflates one zlib stream in bounded steps. `read` and `finish` throw an Error that says what is invalid. */
export interface Inflater {
  /** `bytes` must stay as they are until `read` has given undefined. */
  push(bytes: Uint8Array): void;
  /** The next 64 KiB or so, valid until the next call, or undefined when more input is needed. */
  read(): Uint8Array | undefined;
  /** Checks that the stream is complete. */
  finish(): void;
  /** Wipes what it can reach. The inflater is not used again. */
  release(): void;
}
