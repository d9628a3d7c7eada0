import { expect, test } from "vitest";
import { addMargin, quotedPrintable, rewrap } from "../../../../test/support/channels.js";
import { headersOf, testForms } from "../../../../test/support/forms.js";
import { frame } from "../../../../test/support/properties.js";
import { randomFrom } from "../../../../test/support/random.js";
import { BODY, CLEAN, MESSAGE, refusal } from "../../../../test/support/reading.js";
import { armour, unarmour } from "../../../index.js";

testForms([
  ["with soft line breaks", quotedPrintable(CLEAN, 60), "quoted-printable:5"],
  ["with none", quotedPrintable(CLEAN), "quoted-printable:9"],
  ["of a quoted text", quotedPrintable(addMargin(CLEAN, "> ")), "margin:1 quoted-printable:4"],
  ["in a diff", addMargin(quotedPrintable(CLEAN, 60), "+"), "margin:1 quoted-printable:5"],
]);

test("an empty body's checksum, which starts with hex digits, is not quoted-printable", () => {
  expect(unarmour(frame("").replaceAll("\n", " ")).content.size).toBe(0);
});

test("a BEGIN line with quoted-printable dashes is not taken for the checksum of the block before it", () => {
  const text = frame(BODY, "OURS", "Start: -----BEGIN NOTE-----\n").replace(/^-----(.*)-----$/gm, "—–$1—–");
  const input = `-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA1\n\n${quotedPrintable(text)}`;
  expect([unarmour(input).object, headersOf(input).Start]).toEqual(["OURS", "-----BEGIN NOTE-----"]);
});

test.each(["", "A: b\n"])("an escaped soft line break counts as late as in the END line, after %j", (headers) => {
  const joined = frame("", "X", headers).replaceAll("\n", "   ");
  for (let width = 50; width < 80; width++) {
    expect(unarmour(JSON.stringify(quotedPrintable(joined, width))).object).toBe("X");
  }
});

test.each(["# ", "> "])("the margin %j is found when soft line breaks fill the sample with one line", (margin) => {
  const value = randomFrom(9).bytes(5000);
  const text = rewrap(armour({ content: { value } }), 1e6).replace("\n\n", "\n");
  expect(unarmour(quotedPrintable(addMargin(text, margin))).content.get("value")).toEqual(value);
});

test("dashes that are partly quoted-printable do not end up in the label", () => {
  expect(unarmour(quotedPrintable(CLEAN.replaceAll("-----", "—---")))).toMatchObject(MESSAGE);
});

test("a space after a soft line break is not taken for indentation", () => {
  const text = addMargin(frame("", "NOTE", `Comment: ${"x".repeat(62)} y\n`), "    ");
  expect(headersOf(quotedPrintable(text)).Comment).toBe(`${"x".repeat(62)} y`);
});

test("a body of slashes shows its soft line breaks like any other", () => {
  const value = new Uint8Array(3000).fill(0xff);
  expect(unarmour(quotedPrintable(armour({ content: { value } }), 72)).content.get("value")).toEqual(value);
});

test("padding before a checksum is not a soft line break, even when the body starts oddly", () => {
  const body = Buffer.concat([Buffer.from("odd"), BODY.subarray(0, 74)]);
  expect(refusal(frame(body)).code).toBe("INCONSISTENT_CONTENT");
});

test("a broken line that goes on with the characters of the margin keeps them", () => {
  const value = new Uint8Array(300).fill(0xff);
  expect(unarmour(quotedPrintable(addMargin(armour({ content: { value } }), "//"))).content.get("value")).toEqual(
    value,
  );
});
