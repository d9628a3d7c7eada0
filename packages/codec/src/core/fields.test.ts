import { describe, expect, test } from "vitest";
import { Armour, armour, fieldBytes, fieldText, unarmour } from "../index.js";

const TEXTS = { name: "Zoë", get: "a method's name", ["__proto__"]: "own", bom: "\ufeffa\0", empty: "" };
const TEXT = armour({ content: { ...TEXTS, count: 7, key: Uint8Array.of(0xff, 0) } });
const refusedAs = (code, reason) => expect.objectContaining({ code, reason });

describe.each([
  ["a message's content", unarmour(TEXT).content],
  ["the Content of the class", new Armour().unarmour(TEXT).Content],
])("in %s", (_, content) => {
  test("a string or a number comes back as it was written", () => {
    expect(Object.keys(TEXTS).map((name) => fieldText(content, name))).toEqual(Object.values(TEXTS));
    expect(fieldText(content, "count")).toBe("7");
  });

  test("bytes that are not UTF-8 are given as bytes only", () => {
    expect(fieldBytes(content, "key")).toEqual(Uint8Array.of(0xff, 0));
    expect(() => fieldText(content, "key")).toThrow(refusedAs("INCONSISTENT_CONTENT", "field-not-text"));
  });

  test.each(["Name", "constructor", "size", ""])("there is no field %j", (name) => {
    for (const field of [fieldBytes, fieldText]) {
      expect(() => field(content, name)).toThrow(refusedAs("INCONSISTENT_CONTENT", "no-such-field"));
    }
  });
});

test.each([
  [undefined, "a"],
  [{ a: "not bytes" }, "a"],
  [new Map(), 7],
])("%j and %j are not content and a name", (content, name) => {
  expect(() => fieldText(content, name)).toThrow(refusedAs("INVALID_INPUT", "bad-argument"));
});
