import { expect, test } from "vitest";
import { armour, guessedParts, unarmour } from "../index.js";

const TEXT = armour({ object: "NOTE", headers: { To: "Ann Lee", From: "Bo" }, content: { a: "b" } });

test.each([
  ["canonical text", TEXT, []],
  ["a quoted message", TEXT.replace(/^/gm, "> "), []],
  ["another END label", TEXT.replace("END NOTE", "END MEMO"), ["label"]],
  ["joined lines", TEXT.replaceAll("\n", " "), ["label", "headers"]],
  ["a folded header", TEXT.replace("Ann Lee", "Ann\n Lee"), ["label", "headers"]],
  ["both", TEXT.replace("END NOTE", "END MEMO").replaceAll("\n", " "), ["label", "headers"]],
])("guessedParts says what is in doubt in %s", (_, text, parts) => {
  expect(guessedParts(unarmour(text).repairs)).toEqual(parts);
});
