import { deflateSync, inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { createInflater, platform } from "#platform";
import { cut, randomFrom } from "../../../test/support/random.js";
import { fromBinary } from "../bytes.js";

const random = randomFrom(1);

function inflate(pieces) {
  const inflater = createInflater();
  const output = [];
  try {
    for (const piece of pieces) {
      inflater.push(piece);
      for (let bytes = inflater.read(); bytes; bytes = inflater.read()) output.push(Buffer.from(bytes));
    }
    inflater.finish();
    return Buffer.concat(output);
  } finally {
    inflater.release();
  }
}

test.each([0, 1, 2, 3, 4])("zlib's strategy %i is inflated from any pieces", (strategy) => {
  const content = Buffer.concat([Buffer.from(random.text(["a", "bc", "defg\n"], 40_000)), random.bytes(70_000)]);
  expect(inflate(cut(deflateSync(content, { strategy }), random, 300)).equals(content)).toBe(true);
});

test("any one changed bit gets zlib's own verdict", () => {
  const stream = deflateSync(random.text(["one ", "two ", "three ", "4", "\n"], 150));
  const outcome = (run) => {
    try {
      return run().toString("hex");
    } catch {
      return "refused";
    }
  };
  for (let bit = 0; bit < stream.length * 8; bit++) {
    const changed = stream.map((byte, at) => (at === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte));
    expect(outcome(() => inflate([changed]))).toBe(outcome(() => inflateSync(changed, { windowBits: 15 })));
  }
});

test("every byte survives as a binary string", () => {
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  for (const sample of [bytes, Uint8Array.of(0xef, 0xbb, 0xbf, 65), Uint8Array.of(0xc3, 0xa9), Uint8Array.of(0x96)]) {
    expect(platform.toBinary(sample)).toBe(String.fromCharCode(...sample));
    expect(fromBinary(platform.toBinary(sample))).toEqual(sample);
  }
});

test.each([
  ["ASCII", "a".repeat(100)],
  ["a last byte that is not", `${"a".repeat(99)}\xe9`],
])("a long binary string of %s is written in its place, and nowhere else", (_, binary) => {
  const output = new Uint8Array(104);
  platform.writeBinary(binary, output, 2);
  expect(String.fromCharCode(...output)).toBe(`\0\0${binary}\0\0`);
});

test("any character outside the alphabet makes the Base64 decoder's count too low", () => {
  for (let code = 0; code < 256; code++) {
    const character = String.fromCharCode(code);
    const count = platform.decodeBase64(`AAAA\nAA${character}A\nAAAA`, new Uint8Array(16), 0);
    expect(count === 9, `character ${code}`).toBe(/[A-Za-z0-9+/]/.test(character));
  }
});
