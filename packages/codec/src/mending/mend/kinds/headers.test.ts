import { expect, test } from "vitest";
import { headersOf, repairsOf, testForms } from "../../../../test/support/forms.js";
import { frame } from "../../../../test/support/properties.js";
import { BODY, CLEAN } from "../../../../test/support/reading.js";
import { unarmour } from "../../../index.js";

testForms([
  ["no space", CLEAN.replace("Version: ", "Version:"), "headers:2"],
  ["folded", CLEAN.replace("two words", "two\n\t words"), "headers:4"],
  ["wrapped with no indentation", CLEAN.replace("two words", "two\nwords"), "headers:4"],
]);

test("a header may have no value, or come twice", () => {
  expect(headersOf(frame(BODY, "NOTE", "A:\nB: 1\nC: x\nB: 2\n"))).toEqual({ A: "", B: "1, 2", C: "x" });
});

test("a long header that is wrapped before a URL gives no header named https", () => {
  const start = "This key was made for the yearly audit, whose terms stand at";
  const text = frame(BODY, "NOTE", `Comment: ${start}\nhttps://example.org/terms\n`);
  expect(headersOf(text)).toEqual({ Comment: `${start} https://example.org/terms` });
  expect(repairsOf(text)).toBe("headers:3");
});

test("a name ends at the first colon that has a space after it", () => {
  const message = unarmour(frame(BODY, "NOTE", "dc:title: a: b\n"), { strict: true });
  expect([...message.headers]).toEqual([["dc:title", "a: b"]]);
});
