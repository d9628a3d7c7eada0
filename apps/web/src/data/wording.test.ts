import { expect, test } from "vitest";
import { sizeInWords } from "./limits.js";
import { legible, sentence } from "./wording.js";

test("what cannot be seen is named, but for a tab", () => {
  expect(legible("a\u202eb\0c\td")).toBe("a‹U+202E›b‹U+0000›c\td");
});

test("a long text is cut", () => {
  expect(legible("x".repeat(1001))).toBe(`${"x".repeat(1000)}…`);
});

test("an error becomes a sentence", () => {
  expect(sentence("the body is cut")).toBe("The body is cut.");
});

test("a size is given in its largest unit", () => {
  expect([1, 1023, 1536, 2 ** 25].map(sizeInWords)).toEqual(["1 byte", "1023 bytes", "1.5 KiB", "32 MiB"]);
});
