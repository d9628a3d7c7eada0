import { describe, expect, test } from "vitest";
import { base64 } from "../../../test/support/carriers.js";
import { EVERYDAY } from "../../../test/support/channels.js";
import { randomFrom } from "../../../test/support/random.js";
import { CLEAN, onLine } from "../../../test/support/reading.js";
import { armour, unarmourEach } from "../../index.js";

const verdictsOf = (text, options) =>
  [...unarmourEach(text, options)].map(({ message, error }) => message?.object ?? error.code);
const mail = (body) => `\nFrom ann@example.org\nSubject: the key\n\n${"Some prose.\n".repeat(20)}\n${body}\n`;
const firstLines = (text, count) => `${text.split("\n", count).join("\n")}\n`;
const withRandom = (size, fields) =>
  armour({ object: "OUTER", content: { pad: randomFrom(3).bytes(size), ...fields } });

const ATTACHMENTS = mail(base64(CLEAN)).repeat(2);
/** It is cut after the message in its field. */
const CUT_OUTER = firstLines(withRandom(100, { inner: CLEAN, rest: new Uint8Array(400) }), 14);

describe.each(Object.entries(EVERYDAY))("a cut message, %s", (name, carry) => {
  test("hides no attachment of a later mail", () => {
    expect(verdictsOf(mail(carry(firstLines(CLEAN, 6))) + ATTACHMENTS)).toEqual(["BREACHED_ARMOUR", "NOTE", "NOTE"]);
  });

  test("keeps the message in its field", () => {
    expect(verdictsOf(carry(CUT_OUTER))).toEqual(["BREACHED_ARMOUR"]);
  });

  // The digits of `#012` cannot be told from Base64 that lies under them.
  if (name === "syslog") return;
  test("hides none that came the same way", () => {
    const text = carry(`${firstLines(CLEAN, 6)}\n${base64(CLEAN)}`);
    expect(verdictsOf(text)).toHaveLength(2);
  });
});

test.each([
  ["is cut in its head", "-----BEGIN COMPRESSED NOTE-----\nVersion: 1\n", "BREACHED_ARMOUR"],
  ["is cut under Base64", firstLines(base64(CLEAN), 3), "BREACHED_ARMOUR"],
  [
    "is cut, with more than a window of other text after it",
    firstLines(CLEAN, 6) + "Some prose.\n".repeat(100_000),
    "BREACHED_ARMOUR",
  ],
  ["is too long under Base64", base64(withRandom(2 ** 20, { inner: CLEAN })), "LIMIT_EXCEEDED"],
  ["is past a limit, and cut", firstLines(withRandom(3e6), 30_000), "LIMIT_EXCEEDED"],
])("attachments are read after a message that %s", (_, refused, code) => {
  expect(verdictsOf(refused + ATTACHMENTS, { maxContentBytes: 2e6 })).toEqual([code, "NOTE", "NOTE"]);
});

test.each([100, 2e6])("a bad character before a field does not bring out the message in it, after %i bytes", (size) => {
  const outer = onLine(4, (line) => `*${line.slice(1)}`, withRandom(size, { inner: CLEAN }));
  expect(verdictsOf(outer + ATTACHMENTS)).toEqual(["BREACHED_ARMOUR", "NOTE", "NOTE"]);
});
