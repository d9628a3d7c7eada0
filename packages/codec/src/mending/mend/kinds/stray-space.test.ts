import { expect, test } from "vitest";
import { headersOf, testForms } from "../../../../test/support/forms.js";
import { frame } from "../../../../test/support/properties.js";
import { BODY, CLEAN, onLine } from "../../../../test/support/reading.js";

testForms([
  ["after every line", CLEAN.replaceAll("\n", " \t\n"), "stray-space:1"],
  ["on the empty line", onLine(4, () => "\u00a0"), "stray-space:4"],
  ["in the body", onLine(6, (line) => `${line.slice(0, 9)}\u200b\ufeff${line.slice(9)}`), "stray-space:6"],
  ["after every character", CLEAN.replace(/./g, "$&\u200b"), "stray-space:1"],
  ["inside END", CLEAN.replace("END", "E\u200bND"), "stray-space:10"],
  ["for every space", CLEAN.replaceAll(" ", "\u00a0"), "stray-space:1"],
  ["after END alone", onLine(10, (line) => `${line} `), "stray-space:10"],
]);

test.each(["", " ", "\u00a0", " \u200b"])("a zero-width space that ends a line is no part of the padding %j", (pad) => {
  const text = onLine(4, (line) => `${line}\u200b`, frame(BODY, "NOTE", "Padded: x  \n"));
  expect(headersOf(text.replaceAll("\n", `${pad}\n`))).toEqual({ Padded: "x  " });
  // With no padding the head above is canonical, and so is read literally. This one never is.
  expect(headersOf(text.replaceAll("\n", `${pad}\r\n`))).toEqual({ Padded: "x  " });
});
