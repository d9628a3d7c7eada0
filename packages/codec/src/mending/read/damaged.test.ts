import { describe, expect, test } from "vitest";
import { base64, numbered, percent } from "../../../test/support/carriers.js";
import { addMargin, quotedPrintable, rewrap, utf16be } from "../../../test/support/channels.js";
import { crlf } from "../../../test/support/forms.js";
import { frame } from "../../../test/support/properties.js";
import { randomFrom } from "../../../test/support/random.js";
import { CLEAN, MESSAGE, onLine, refusal } from "../../../test/support/reading.js";
import { armour, unarmour, unarmourEach } from "../../index.js";

describe("a message longer than any lookahead", () => {
  const value = randomFrom(8).bytes(2_000_000);
  const text = armour({ headers: { Query: "a=b" }, content: { value } });
  test.each([
    ["quoted, with CRLF", () => crlf(addMargin(text, "> "))],
    ["in a diff", () => addMargin(text, "+")],
    ["on one line", () => rewrap(text, 1e7)],
    ["as UTF-16", () => utf16be(text)],
    ["in JSON", () => JSON.stringify(text)],
    ["joined", () => text.replaceAll("\n", " ")],
    ["as quoted-printable that shows only at its end", () => quotedPrintable(text)],
    ["as quoted-printable", () => quotedPrintable(text, 70)],
    ...[64, 70, 77].map((width) => [`at a width of ${width}, quoted`, () => addMargin(rewrap(text, width), "> ")]),
    ["in a URL", () => percent(text)],
    ["with line numbers", () => numbered(text)],
    ["with CRLF from near its end", () => text.slice(0, -5000) + crlf(text.slice(-5000))],
  ])("is read %s", (_, damage) => {
    const { headers, content } = unarmour(damage());
    expect([headers.get("Query"), Buffer.compare(content.get("value"), value)]).toEqual(["a=b", 0]);
  });

  test("is refused with the line that lost a character", () => {
    const damaged = onLine(20_000, (line) => line.slice(1), text);
    for (const input of [damaged, addMargin(damaged, "> ")]) {
      expect(refusal(input)).toMatchObject({ code: "CHECKSUM_FAILED", line: 20_000 });
    }
  });
});

test("a damaged message is read after one that is cut short", () => {
  const cut = frame("1\x001\0ab", "NOTE", "Start: -----BEGIN X-----\n").replace(/-----END.*\n/, "");
  for (const next of [crlf(CLEAN), addMargin(CLEAN, "> "), CLEAN.replaceAll("\n", "\r")]) {
    const [first, second] = unarmourEach(cut + next);
    expect([first.error.code, second.message]).toMatchObject(["BREACHED_ARMOUR", MESSAGE]);
  }
});

test("a damaged message is read after a flood of false starts", () => {
  const flood = "-----BEGIN X-----\n".repeat(30_000);
  for (const text of [addMargin(CLEAN, "> "), JSON.stringify(CLEAN), percent(CLEAN), base64(CLEAN)]) {
    expect(unarmour(flood + text)).toMatchObject(MESSAGE);
  }
});

test("a message is read after one whose END word was out of sight", () => {
  const hidden = quotedPrintable(CLEAN).replace("-----END", "-----=1B[0=\n1mEND");
  expect([...unarmourEach(hidden + base64(CLEAN))].map(({ message }) => message)).toMatchObject([MESSAGE, MESSAGE]);
});
