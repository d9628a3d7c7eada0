import { ErrorHandler } from "@armour/errorhandler";
import { expect, test } from "vitest";
import { frame } from "../test/support/properties.js";
import { Armor, Armour } from "./index.js";

const TEXT = frame("1\x001\0ab", "FOO RECORD", "Version: 1.23\n");

test("it writes and reads Perl's shapes, in either spelling", () => {
  const converter = new Armor();
  expect(converter).toBeInstanceOf(ErrorHandler);
  expect(converter.armor({ Object: "FOO RECORD", Headers: { Version: "1.23" }, Content: { a: "b" } })).toBe(TEXT);
  expect(converter.unarmor(TEXT)).toEqual({
    Object: "FOO RECORD",
    Headers: { Version: "1.23" },
    Content: { a: Uint8Array.of(98) },
  });
  expect(converter.errstr()).toBe("");
});

test.each([
  [undefined, "UNKNOWN  DATA"],
  [0, "UNKNOWN  DATA"],
  [1, "COMPRESSED UNKNOWN COMPRESSED  DATA"],
  [true, "COMPRESSED UNKNOWN COMPRESSED  DATA"],
])("with no Object and Compress %s the label is Perl's", (Compress, label) => {
  expect(new Armour().armour({ Content: {}, Compress }).split("\n")[0]).toBe(`-----BEGIN ${label}-----`);
});

test.each([
  ["NO_MESSAGE", "prose", "Breached Armour."],
  ["MULTIPLE_MESSAGES", TEXT + TEXT, "Breached Armour."],
  ["BREACHED_ARMOUR", TEXT.slice(0, -30), "Breached Armour."],
  ["CHECKSUM_FAILED", TEXT.replace("GFi", "GFj"), "Checksum Failed."],
  ["BAD_COMPRESSION", frame("x", "COMPRESSED X"), "Inconsistent content."],
  ["INCONSISTENT_CONTENT", frame("x"), "Inconsistent content."],
  ["INVALID_INPUT", undefined, "the input must be a string or a Uint8Array"],
])("%s gives undefined, its string, and the detail in lastError", (code, text, string) => {
  const converter = new Armour();
  expect([converter.unarmour(text), converter.errstr(), converter.lastError.code]).toEqual([undefined, string, code]);
});

test.each([undefined, {}, { Object: "A-B", Content: {} }])("armour(%j) fails without throwing", (message) => {
  const converter = new Armour();
  expect([converter.armour(message), converter.lastError.code]).toEqual([undefined, "INVALID_INPUT"]);
});

test("content is encoded and decoded on its own, with __proto__ as a plain key", () => {
  const converter = new Armour();
  const bytes = converter.encodeContent([["__proto__", "x"]]);
  expect(Buffer.from(bytes).toString()).toBe("9\x001\0__proto__x");
  expect(Object.entries(converter.decodeContent(bytes))).toEqual([["__proto__", Uint8Array.of(120)]]);
  expect([converter.decodeContent(bytes.subarray(1)), converter.errstr()]).toEqual([
    undefined,
    "Inconsistent content.",
  ]);
});

test.each([
  ...[0, -0, "0", "", false, null].map((flag) => [flag, false]),
  ...[1, 2, -1, 0.5, Number.NaN, "1", "yes", "false", "0.0", "00", " "].map((flag) => [flag, true]),
])("Compress %j is %s, as in Perl", (Compress, compressed) => {
  expect(new Armour().armour({ Object: "X", Content: {}, Compress }).includes("COMPRESSED X")).toBe(compressed);
});
