import { describe, expect, onTestFinished, test, vi } from "vitest";
import { cut, randomFrom } from "../../../test/support/random.js";
import { decoderOf } from "./utf16-decoder.js";

const UNITS = ["a", "\n", "é", "€", "😀", "\ufeff", "\ud83d", "\ude00"];
const Native = TextDecoder;

class Refusing {
  constructor() {
    throw new RangeError("only UTF-8");
  }
}

class Ignoring extends Native {
  constructor() {
    super("utf-8");
  }
}

describe.each([
  ["refuses UTF-16", Refusing],
  ["takes every encoding for UTF-8", Ignoring],
])("where TextDecoder %s", (_, polyfill) => {
  test.each(["utf-16le", "utf-16be"])("%s is decoded as by a whole one, however it is cut", (encoding) => {
    vi.stubGlobal("TextDecoder", polyfill);
    onTestFinished(() => vi.unstubAllGlobals());
    const decoder = decoderOf(encoding);
    for (let seed = 0; seed < 200; seed++) {
      const random = randomFrom(seed);
      const bytes = Buffer.from(`${random.text(UNITS, random.below(12))}.`, "utf16le");
      if (encoding === "utf-16be") bytes.swap16();
      const pieces = [...cut(bytes, random, 5)].map((piece) => decoder.decode(piece, { stream: true }).toWellFormed());
      expect(pieces.join("")).toBe(new Native(encoding).decode(bytes));
      // Half of a character is left, and then dropped.
      decoder.decode(Uint8Array.of(0xd8, 0xd8, 0x41), { stream: true });
      decoder.decode();
    }
  });
});
