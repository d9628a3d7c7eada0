import { expect, test } from "vitest";
import { fromFile, inputOf } from "./source.js";

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

test.each([
  ["utf-8", Buffer.from("To: Zoë\r\n")],
  ["windows-1252", Buffer.from("To: Zoë\r\n", "latin1")],
  ["utf-16le", utf16("To: Zoë\r\n")],
  ["utf-16be", utf16("To: Zoë\r\n").swap16()],
])("a file in %s is legible, and an edit gives its bytes back", (encoding, bytes) => {
  const source = fromFile(bytes);
  expect([source.text, source.encoding]).toEqual(["To: Zoë\r\n", encoding]);
  expect(Buffer.from(inputOf({ ...source, bytes: undefined }))).toEqual(bytes);
});

test("a character that Windows-1252 lacks is given in UTF-8", () => {
  expect([...inputOf({ text: "ë→", encoding: "windows-1252" })]).toEqual([0xeb, 0xe2, 0x86, 0x92]);
});

test("UTF-16 after 8-bit text is legible, and is known to be mixed", () => {
  const bytes = Buffer.concat([Buffer.from("Hi "), Buffer.from("Ann", "utf16le")]);
  expect(fromFile(bytes)).toMatchObject({ text: "Hi Ann", encoding: "mixed" });
});
