// A line break can fall anywhere in a word. Each text is tried at every alignment.
import { expect, test } from "vitest";
import { base64, fold, numbered, timed } from "../../../test/support/carriers.js";
import { addMargin, EVERYDAY, quotedPrintable } from "../../../test/support/channels.js";
import { armour, unarmourEach } from "../../index.js";

const [ONE, TWO] = ["ONE", "TWO"].map((object) => armour({ object, content: { key: object } }));
const ALIGNMENTS = Array.from({ length: 80 }, (_, count) => ".".repeat(count));
const verdictsOf = (text) => [...unarmourEach(text)].map(({ message }) => message?.object ?? "refused");

test.each([
  ["under Base64 in a diff", (text) => addMargin(base64(text), "+")],
  ["under Base64 in a comment", (text) => addMargin(base64(text, 64), "// ")],
  ["under Base64 in a log", (text) => timed(base64(text))],
  ["under Base64 with line numbers", (text) => numbered(base64(text), 8)],
  ["from syslog, as quoted-printable", (text) => quotedPrintable(EVERYDAY.syslog(text))],
  ["the same, joined by spaces", (text) => EVERYDAY.joined(quotedPrintable(EVERYDAY.syslog(text)))],
  ["the same, encoded twice", (text) => quotedPrintable(quotedPrintable(EVERYDAY.syslog(text)))],
  ["the same, as HTML", (text) => EVERYDAY.HTML(quotedPrintable(EVERYDAY.syslog(text)))],
])("two messages are both read %s", (_, carry) => {
  for (const pad of ALIGNMENTS) expect(verdictsOf(carry(`${ONE}${pad}\n${TWO}`)), pad).toEqual(["ONE", "TWO"]);
});

test("no message in folded JSON is skipped, though the folds break both its BEGIN and its checksum", () => {
  for (let size = 190; size < 200; size++) {
    const message = armour({ content: { key: new Uint8Array(size).fill(7) } });
    for (const pad of ALIGNMENTS)
      expect(verdictsOf(fold(JSON.stringify([pad, message, message]), 80)), pad).toHaveLength(2);
  }
});
