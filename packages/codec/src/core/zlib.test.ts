import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { randomFrom } from "../../test/support/random.js";
import { adler32 } from "./zlib.js";

const trailerOf = (bytes) => Buffer.from(deflateSync(bytes).subarray(-4)).readUint32BE();

test.each([
  ["random bytes", randomFrom(1).bytes(70_000)],
  ["the largest bytes", new Uint8Array(70_000).fill(0xff)],
])("the Adler-32 of %s is zlib's, at any length, alignment and split", (_, source) => {
  for (const length of [0, 1, 2, 3, 4, 5, 2047, 2048, 2049, 65_539]) {
    for (const offset of [0, 1, 2, 3]) {
      const bytes = source.subarray(offset, offset + length);
      const split = Math.floor(length / 3);
      expect(adler32(1, bytes)).toBe(trailerOf(bytes));
      expect(adler32(adler32(1, bytes.subarray(0, split)), bytes.subarray(split))).toBe(trailerOf(bytes));
    }
  }
});
