import { expect, test } from "vitest";
import { asShown, characterAt, edited, lineStart } from "./line-ends.js";

const MIXED = "a\r\nb\rc\r\r\nd\ne";

test("each kind of line end is shown as one LF, and counts as one line", () => {
  expect(asShown(MIXED)).toBe("a\nb\nc\nd\ne");
  expect([1, 2, 3, 4, 5, 99].map((line) => MIXED[lineStart(MIXED, line)]).join("")).toBe("abcdee");
});

test("a column counts characters, not halves of them", () => {
  const text = "one\n🔑» 🔒!";
  expect(text.slice(...characterAt(text, 4, 4))).toBe("🔒");
});

test.each([
  ["a\nb\nXc\nd\ne", "a\r\nb\rXc\r\r\nd\ne"],
  ["a\nb\ncd\ne", "a\r\nb\rcd\ne"],
  ["a\nb\nc\nd\ne\n", `${MIXED}\n`],
  ["", ""],
])("an edit to %j leaves the other line ends alone", (shown, text) => {
  expect(edited(MIXED, shown)).toBe(text);
});
