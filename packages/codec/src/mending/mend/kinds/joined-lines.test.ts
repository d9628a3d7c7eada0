import { expect, test } from "vitest";
import { numbered, refill } from "../../../../test/support/carriers.js";
import { addMargin } from "../../../../test/support/channels.js";
import { testForms } from "../../../../test/support/forms.js";
import { frame } from "../../../../test/support/properties.js";
import { CLEAN, MESSAGE } from "../../../../test/support/reading.js";
import { armour, unarmour } from "../../../index.js";

testForms([
  ["by spaces", CLEAN.replaceAll("\n", " "), "joined-lines:1"],
  ["by tabs", CLEAN.replaceAll("\n", "\t"), "joined-lines:1"],
  [
    "with a margin that BEGIN lacks",
    addMargin(CLEAN, "> ", { onBegin: "" }).replaceAll("\n", " "),
    "joined-lines:1 margin:1",
  ],
  ["and filled again", CLEAN.replace(/\s+/g, " ").replace(/(.{40}\S*) /g, "$1\n"), "joined-lines:1"],
  ["with their margin", addMargin(CLEAN, "> ").replaceAll("\n", " "), "joined-lines:1 margin:1"],
  ["by nothing", CLEAN.replaceAll("\n", ""), "joined-lines:1"],
  ...["#012", "|", "; ", "^J", '","'].map((mark) => [`by ${mark}`, CLEAN.replaceAll("\n", mark), "joined-lines:1"]),
  ["and filled again through the frame lines", refill(CLEAN, 8), "empty-lines:8 headers:3 joined-lines:1"],
]);

test.each(["// ", "-- ", "- ", "REM ", "//", "+"])("lines are joined with the margin %j", (margin) => {
  expect(unarmour(addMargin(CLEAN, margin).replaceAll("\n", " "))).toMatchObject(MESSAGE);
});

test("a word that ends with END does not hide the END line before it", () => {
  expect(unarmour(`${CLEAN.replaceAll("\n", " ")}FRONT-END team`)).toMatchObject(MESSAGE);
});

test("a short body may have been filled onto the last header's line", () => {
  const text = frame("1\x001\0ab", "NOTE", "Empty: \n").replace(" \n\n", " ");
  expect([...unarmour(text).headers]).toEqual([["Empty", ""]]);
});

test("a number in the separator may gain a digit", () => {
  const value = new Uint8Array(700).fill(7);
  const text = addMargin(numbered(armour({ content: { value } })), "+").replaceAll("\n", " ");
  expect(unarmour(text).content.get("value")).toEqual(value);
});
