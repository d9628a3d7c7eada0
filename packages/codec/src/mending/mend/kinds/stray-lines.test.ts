import { expect, test } from "vitest";
import { interrupt } from "../../../../test/support/carriers.js";
import { repairsOf, testForms } from "../../../../test/support/forms.js";
import { frame } from "../../../../test/support/properties.js";
import { CLEAN } from "../../../../test/support/reading.js";

testForms([
  ["a form feed", interrupt(CLEAN, "\f", 2), "stray-lines:7"],
  [
    "a page's number and the next one's header",
    interrupt(CLEAN, "\n1\n\n\fkey.txt, page 2 of 2\n\n", 2),
    "stray-lines:8",
  ],
  ["a page break before the END line", interrupt(CLEAN, "\fPage 2\n", 5), "stray-lines:10"],
  ["a chat's second prefix", `[10:01] ann: ${interrupt(CLEAN, "[10:02] ann: ", 1)}`, "stray-lines:6"],
]);

test("a page break is found under a body of one short line", () => {
  expect(repairsOf(interrupt(frame("1\x001\0ab"), "\fPage 2\n", 1))).toBe("stray-lines:4");
});
