import { expect, test } from "vitest";
import { utf16be, windows1252 } from "../../../../test/support/channels.js";
import { headersOf, smart, testForms } from "../../../../test/support/forms.js";
import { frame } from "../../../../test/support/properties.js";
import { BODY, CLEAN } from "../../../../test/support/reading.js";
import { unarmourAll } from "../../../index.js";

testForms([
  ["UTF-16LE with a BOM", Buffer.from(`\ufeff${CLEAN}`, "utf16le"), "encoding:1"],
  ["UTF-16BE without one, after Chinese", utf16be(`你好\n${CLEAN}`), "encoding:2"],
  ["Windows-1252", windows1252(smart(CLEAN)), "dashes:1 encoding:1"],
  [
    "UTF-16 under Base64, as PowerShell writes it",
    Buffer.from(CLEAN, "utf16le").toString("base64"),
    "base64:1 encoding:1",
  ],
]);

test("a header that is not UTF-8 is Latin-1, unless the frame shows Windows-1252", () => {
  const text = frame(BODY, "NOTE", "Price: 5 € ö\n");
  expect(headersOf(text).Price).toBe("5 € ö");
  expect(headersOf(windows1252(text)).Price).toBe("5 \x80 ö");
  expect(headersOf(windows1252(smart(text))).Price).toBe("5 € ö");
});

test("a file may change its encoding between messages", () => {
  const parts = [Buffer.from(CLEAN), Buffer.from(CLEAN, "utf16le"), Buffer.from(CLEAN)];
  expect(unarmourAll(Buffer.concat(parts)).map(({ repairs }) => repairs.length)).toEqual([0, 1, 0]);
});
