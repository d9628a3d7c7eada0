import { expect, test } from "vitest";
import { addMargin } from "../../../test/support/channels.js";
import { frame } from "../../../test/support/properties.js";
import { randomFrom } from "../../../test/support/random.js";
import { BODY, CLEAN, onLine, refusal } from "../../../test/support/reading.js";
import { unarmourEach } from "../../index.js";

test.each([
  ["lost", (line) => line.slice(1)],
  ["gained", (line) => `${line}A`],
])("a line that has %s a character is named", (_, change) => {
  for (const input of [onLine(6, change), addMargin(onLine(6, change), "> ")]) {
    expect(refusal(input)).toMatchObject({
      code: "CHECKSUM_FAILED",
      line: 6,
      message: expect.stringContaining("line 6"),
    });
  }
});

test("a character that is not Base64 comes with its column in the user's text", () => {
  const text = onLine(6, (line) => `${line.slice(0, 9)}*${line.slice(10)}`);
  expect(refusal(text).message).toContain("column 10");
  expect(refusal(addMargin(text, "» ")).message).toContain("column 12");
  const json = JSON.stringify(text);
  for (const before of ["éé", "😀€", "é".repeat(999)]) {
    expect(refusal(before + json).column).toBe([...before].length + json.indexOf("*") + 1);
  }
});

test("a checksum line that starts with another character is named, and taken for a typo", () => {
  const text = onLine(9, (line) => `+${line.slice(1)}`);
  for (const input of [text, addMargin(text, "> ")]) {
    const message = 'the checksum line starts with "+" where "=" should be';
    expect(refusal(input)).toMatchObject({ reason: "bad-checksum-line", line: 9, mayBeTypo: true, message });
    expect([...unarmourEach(input, { mendTypo: true })][0].message.repairs).toContainEqual({ kind: "typo", line: 9 });
  }
});

test("a fault in the head is not blamed on the body", () => {
  const error = refusal(frame(BODY, "NOTE", "not a header\n"));
  expect(error).toMatchObject({ code: "BREACHED_ARMOUR", line: 2, message: expect.stringContaining("header") });
});

test("a block whose END line is there is never called cut short", () => {
  const random = randomFrom(3);
  const end = CLEAN.indexOf("\n-----END");
  let refused = 0;
  for (let count = 0; count < 300; count++) {
    const at = 21 + random.below(end - 21);
    const damaged =
      CLEAN.slice(0, at) + random.text("*=: \n", random.below(3)) + CLEAN.slice(Math.min(end, at + random.below(90)));
    for (const { error } of unarmourEach(damaged)) {
      expect(error?.message ?? "", damaged).not.toContain("cut short");
      if (error) refused++;
    }
  }
  expect(refused).toBeGreaterThan(200);
});

test("a byte that is no character is named by its value", () => {
  const text = onLine(6, (line) => `${line.slice(0, 9)}\xff${line.slice(10)}`);
  expect(refusal(Buffer.from(text, "latin1")).message).toContain("the byte 0xff is not");
  expect(refusal(text).message).toContain('the character "ÿ" is not');
});

test.each([
  ["escaped for Markdown", "\\-"],
  ["soft hyphens", "\xad"],
])("a BEGIN line whose dashes are %s may be garbled, and is not just called missing", (_, dash) => {
  expect(refusal(CLEAN.replaceAll("-", dash)).message).toContain("garbled");
});

// The body's padding and a checksum that starts with two hex digits look like quoted-printable.
const LIKE_MAIL = frame("1\x001\0abc").replace(/^=../m, "=ff");

test("a checksum that has lost its padding is named, and no character is made up", () => {
  expect(refusal(LIKE_MAIL.replace("==\n-----END", "\n-----END"))).toMatchObject({
    reason: "bad-checksum-line",
    message: expect.stringContaining('"=="'),
  });
});

test("an intact checksum is not blamed when a chat has split the END line", () => {
  const split = `<ann> ${CLEAN.replace(/---\n$/, "\n<ann> ---\n")}`;
  expect(refusal(split).reason).toMatch(/no-end-line|other-text/);
});
