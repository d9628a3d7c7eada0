import { md5 } from "@noble/hashes/legacy.js";
import { Deflate, type DeflateOptions, Inflate } from "fflate";
import { decodable } from "./decodable.js";
import type { Block, Deflater, Platform } from "./platform.js";
import { decodeBase64, encodeBase64 } from "./portable-base64.js";
import { join, PortableInflater } from "./portable-inflater.js";

const utf8 = /* @__PURE__ */ new TextDecoder();
const encoder = /* @__PURE__ */ new TextEncoder();

/** Below this length, a loop is faster than a call to the encoder. */
const SHORT = 64;

function writeBinary(binary: string, output: Uint8Array, offset: number): void {
  const { length } = binary;
  // All of it fits only if it is ASCII, which is its own UTF-8. A polyfill may lack this method.
  if (length >= SHORT && encoder.encodeInto?.(binary, output.subarray(offset, offset + length)).read === length) return;
  for (let at = 0; at < length; at++) output[offset + at] = binary.charCodeAt(at);
}

function toBinary(bytes: Uint8Array): string {
  // TextDecoder has no true Latin-1, but it is right, and far faster, when every byte is ASCII.
  const ascii = utf8.decode(decodable(bytes));
  // A polyfill may make up the rest of a last character that is cut, where it should give U+FFFD.
  const endsInAscii = bytes.subarray(-3).every((byte) => byte < 0x80);
  if (ascii.length === bytes.length && endsInAscii && !ascii.includes("\ufffd")) return ascii;
  let binary = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    binary += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8192));
  }
  return binary;
}

function deflate({ bytes, dictionary, last }: Block, level: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  // Left alone, fflate's streams allocate a 2 MiB hash table each.
  const options = { level, dictionary, mem: bytes.length < 4096 ? 0 : 4 } as DeflateOptions;
  const stream = new Deflate(options, (piece) => pieces.push(piece));
  stream.push(bytes, last);
  if (!last) stream.flush(true);
  return pieces.reduce(join);
}

export const platform: Platform = {
  md5: (bytes) => encodeBase64(md5(bytes)),
  createMd5() {
    const hash = md5.create();
    return {
      update: (bytes) => void hash.update(bytes),
      digest: () => encodeBase64(hash.digest()),
      digestAfter: (bytes) => encodeBase64(hash.clone().update(bytes).digest()),
    };
  },

  encodeBase64,
  decodeBase64,

  toBinary,
  textToBinary: (text) => (/[^\0-\x7f]/.test(text) ? toBinary(encoder.encode(text)) : text),
  writeBinary,
  allocate: (size) => new Uint8Array(size),
  indexOf: (bytes, byte, start) => bytes.indexOf(byte, start),
};

export const deflater: Deflater = {
  deflate,
  deflateAsync: async (block, level) => deflate(block, level),
};

export function createInflater(): PortableInflater {
  return new PortableInflater(Inflate);
}

export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    try {
      // A browser holds a timer back by 4 ms, and by a second in a hidden tab. A message is not held back.
      const { port1, port2 } = new globalThis.MessageChannel();
      port1.onmessage = () => resolve(port1.close());
      port2.postMessage(undefined);
    } catch {
      // Some runtimes have no MessageChannel, and Next.js Edge has one that throws.
      setTimeout(resolve);
    }
  });
}
