import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { PICTURE } from "../../test/samples.js";
import { isBinary } from "./binary.js";

const noise = createHash("shake256", { outputLength: 4000 }).digest();

test.each([
  ["a picture", true, PICTURE],
  ["a white bitmap", true, Buffer.concat([Buffer.from("BM"), Buffer.alloc(20), Buffer.alloc(4000, 0xff)])],
  ["noise that starts as UTF-16 does", true, Buffer.concat([Buffer.from("\0asm"), noise])],
  ["Russian and Chinese in UTF-16", false, Buffer.from("\ufeffПривет, Анна. 你好", "utf16le")],
  ["a terminal's log", false, Buffer.from("\x1b[1mN\bNAME\x1b[0m\x07\f\n")],
  ["an empty file", false, Buffer.alloc(0)],
])("%s is binary: %s", (_, expected, bytes) => {
  expect(isBinary(bytes)).toBe(expected);
});
