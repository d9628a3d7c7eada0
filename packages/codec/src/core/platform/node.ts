import { createMd5, md5 } from "./node-md5.js";
import type { Block, Deflater, Platform } from "./platform.js";

export { createInflater } from "./node-inflater.js";

export const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

// Loaded on first use: it adds a tenth to Node's start-up, and an `import` of it adds more.
const zlib = (): typeof import("node:zlib") => process.getBuiltinModule("node:zlib");

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function deflateOptions({ bytes, dictionary, last }: Block, level: number): import("node:zlib").ZlibOptions {
  const { Z_FINISH, Z_SYNC_FLUSH } = zlib().constants;
  return {
    level,
    dictionary: dictionary.length > 0 ? dictionary : undefined,
    finishFlush: last ? Z_FINISH : Z_SYNC_FLUSH,
    // Room for the worst case, so that a block makes one trip to the thread pool.
    chunkSize: bytes.length + (bytes.length >> 8) + 64,
  };
}

export const platform: Platform = {
  md5,
  createMd5,

  encodeBase64: (bytes) => asBuffer(bytes).toString("base64"),
  decodeBase64(text, output, offset) {
    // Buffer also takes the URL-safe alphabet, which the format does not.
    if (text.includes("-") || text.includes("_")) return 0;
    return asBuffer(output).write(text, offset, "base64");
  },

  toBinary: (bytes) => asBuffer(bytes).toString("latin1"),
  textToBinary: (text) => (Buffer.byteLength(text) === text.length ? text : Buffer.from(text).toString("latin1")),
  writeBinary: (binary, output, offset) => void asBuffer(output).write(binary, offset, "latin1"),
  allocate: (size) => (size < 4096 ? new Uint8Array(size) : new Uint8Array(Buffer.allocUnsafeSlow(size).buffer)),
  indexOf: (bytes, byte, start) => Buffer.prototype.indexOf.call(bytes, byte, start),
};

export const deflater: Deflater = {
  deflate: (block, level) => zlib().deflateRawSync(block.bytes, deflateOptions(block, level)),
  deflateAsync: (block, level) =>
    new Promise((resolve, reject) => {
      zlib().deflateRaw(block.bytes, deflateOptions(block, level), (error, bytes) =>
        error ? reject(error) : resolve(bytes),
      );
    }),
};
