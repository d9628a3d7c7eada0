import { expect, test } from "vitest";
import { serialize, toRecords } from "./index.js";

const written = (fields) => Buffer.from(serialize(fields)).toString("latin1").replaceAll("\0", "|");

test("a record is two lengths in bytes, the name and the value", () => {
  expect(written({ a: "b", é: "€", "": "" })).toBe("1|1|ab2|3|\xc3\xa9\xe2\x82\xac0|0|");
  expect(written({})).toBe("");
});

test("numbers, views and buffers are values", () => {
  const bytes = Uint8Array.of(65, 66, 67);
  expect(written({ n: -1.5, v: bytes.subarray(1), b: bytes.buffer })).toBe("1|4|n-1.51|2|vBC1|3|bABC");
});

test("entries keep their order, from any iterable", () => {
  function* entries() {
    yield ["z", 1];
    yield ["7", 2];
    yield ["__proto__", 3];
  }
  expect(written(entries())).toBe("1|1|z11|1|729|1|__proto__3");
});

const detached = new Uint8Array(4);
structuredClone(detached.buffer, { transfer: [detached.buffer] });

test.each([
  ["a missing value", { key: undefined }, /"key" has no value/],
  ["a boolean", { key: true }, /"key" must be/],
  ["wider elements", { key: new Uint16Array(1) }, /"key" must be/],
  ["detached bytes", { key: detached }, /"key" must be/],
  ["a lone surrogate in a value", { key: "\ud800" }, /"key" has a lone surrogate/],
  ["a lone surrogate in a name", { "\ud800": "" }, /name .* lone surrogate/],
  ["a name twice", Array(2).fill(["key", ""]), /"key" is given twice/],
  ["a name that is no string", [[1, ""]], /entry 1/],
  ["a string for content", "text", /content must be/],
  ["a promise for content", Promise.resolve({}), /content must be/],
  ["a broken iterator", { [Symbol.iterator]: () => null }, /cannot be read/],
])("%s is invalid", (_, fields, message) => {
  expect(() => serialize(fields)).toThrow(message);
  expect(() => serialize(fields)).toThrow(expect.objectContaining({ code: "INVALID_INPUT" }));
});

test("a name that could not be read back is not written", () => {
  expect(serialize({ ["n".repeat(65536)]: "" })).toHaveLength(65536 + 8);
  expect(() => serialize({ ["n".repeat(65537)]: "" })).toThrow(expect.objectContaining({ code: "LIMIT_EXCEEDED" }));
});

test("a value that comes later needs only its size", () => {
  const later = { size: 12 };
  const [record] = toRecords({ a: later }, (value) => value.size);
  expect([Buffer.from(record.head()).toString(), record.value]).toEqual(["1\x0012\0a", later]);
  expect(() => toRecords({ a: { size: 1.5 } }, (value) => value.size)).toThrow(/"a" has no valid size/);
});

test("a value may be { text } or { base64 }, which may have line breaks", () => {
  const bytes = serialize({ a: { text: "é" }, b: { base64: "AP8A\r\n/w==\n" }, c: { base64: "" } });
  expect(bytes).toEqual(serialize({ a: "é", b: Uint8Array.of(0, 255, 0, 255), c: "" }));
});

test.each([
  ...["YQ", "YQ=", "YR==", "Y Q==", "YQ==YQ==", "-_-_", "é"].map((base64) => [{ base64 }, /"a" is not valid Base64/]),
  [{ text: "\ud800" }, /"a" has a lone surrogate/],
  [{ text: 7 }, /"a" must be/],
  [{ text: "x", base64: "eA==" }, /"a" must be/],
  [{ text: "x", author: "y" }, /"a" must be/],
])("the value %j is invalid", (a, message) => {
  expect(() => serialize({ a })).toThrow(message);
});
