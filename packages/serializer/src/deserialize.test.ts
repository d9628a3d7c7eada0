import fc from "fast-check";
import { expect, test } from "vitest";
import { Deserializer, deserialize, FieldCollector, serialize } from "./index.js";

const content = (text) => Buffer.from(text.replaceAll("|", "\0"), "latin1");
const reason = (expected) => expect.objectContaining({ reason: expected });
const code = (expected) => expect.objectContaining({ code: expected });

test("any fields come back, however the bytes are cut", () => {
  const field = fc.tuple(fc.string({ unit: "binary", maxLength: 40 }), fc.uint8Array({ maxLength: 100 }));
  const property = fc.property(
    fc.uniqueArray(field, { selector: ([name]) => name }),
    fc.integer({ min: 1, max: 30 }),
    (fields, step) => {
      const bytes = serialize(fields);
      const collector = new FieldCollector(0);
      const deserializer = new Deserializer(collector);
      for (let at = 0; at < bytes.length; at += step) deserializer.push(bytes.subarray(at, at + step));
      deserializer.end();
      expect([...collector.fields]).toEqual(fields);
      expect([...deserialize(bytes)]).toEqual(fields);
    },
  );
  fc.assert(property, { seed: 1 });
});

test("names are UTF-8 with any BOM kept, or else Latin-1", () => {
  const names = deserialize(content("2|0|\xc3\xb61|0|\xe94|0|\xef\xbb\xbfa9|0|__proto__")).keys();
  expect([...names]).toEqual(["ö", "é", "\ufeffa", "__proto__"]);
  const marked = deserialize(content("3|0|\xef\xbf\xbd4|0|\xef\xbf\xbd\xe9")).keys();
  expect([...marked]).toEqual(["\ufffd", "ï¿½é"]);
});

test("a length may have leading zeros, as in Perl", () => {
  expect([...deserialize(content("01|001|ab"))]).toEqual([["a", Uint8Array.of(98)]]);
});

test("values share no memory with the input or each other", () => {
  const fields = deserialize(content(`1|100|a${"x".repeat(100)}1|1|by`));
  expect([...fields.values()].map((value) => value.buffer.byteLength)).toEqual([100, 1]);
});

test.each(["x", "|", "1", "1|", "1||a", "1|-1|a", "1| 1|ab", "1|1|", "1|2|ab", "1|1|ab\n", "1|1|ab1|1|ac"])(
  "%j is inconsistent",
  (text) => expect(() => deserialize(content(text))).toThrow(code("INCONSISTENT_CONTENT")),
);

test.each([
  ["1|1099511627776|a", {}, "content-too-long"],
  ["1|2|abc1|2|d", { maxContentBytes: 3 }, "content-too-long"],
  ["1|0|a1|0|b", { maxFields: 1 }, "too-many-fields"],
  ["65537|0|", {}, "names-too-long"],
  ["0".repeat(21), {}, "impossible-length"],
])("%j is refused on its declared size", (text, limits, expected) => {
  expect(() => deserialize(content(text), limits)).toThrow(code("LIMIT_EXCEEDED"));
  expect(() => deserialize(content(text), limits)).toThrow(reason(expected));
});

test("very long names are told apart, and one that comes twice is found", () => {
  const [one, other] = ["a", "b"].map((last) => serialize({ ["x".repeat(20_000) + last]: "" }));
  expect(deserialize(Buffer.concat([one, other])).size).toBe(2);
  expect(() => deserialize(Buffer.concat([one, other, one]))).toThrow(reason("bad-record"));
});

test("content exactly at the limits is read", () => {
  expect(deserialize(content("1|2|abc"), { maxContentBytes: 2, maxFields: 1 }).size).toBe(1);
});

test("a limit that is not a number is invalid, not ignored", () => {
  expect(() => deserialize(content(""), { maxFields: Number.NaN })).toThrow(code("INVALID_INPUT"));
});

test("a declared size is not allocated on trust", () => {
  const collector = new FieldCollector(16);
  new Deserializer(collector).push(content("1|200000000|abc"));
  expect(collector.fields.get("a")).toHaveLength(16);
});

test("a failure stays, shows no value, and leaves the input alone", () => {
  const bytes = content("1|6|asecret!");
  const deserializer = new Deserializer(new FieldCollector(0));
  expect(() => deserializer.push(bytes)).toThrow(/^the name length of field 2 is malformed$/);
  expect(() => deserializer.push(content("1|1|bc"))).toThrow(reason("bad-record"));
  expect(() => deserialize(bytes)).toThrow(reason("bad-record"));
  expect(bytes).toEqual(content("1|6|asecret!"));
});
