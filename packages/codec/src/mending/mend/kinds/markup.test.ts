import { expect, test } from "vitest";
import { HTML } from "../../../../test/support/carriers.js";
import { quotedPrintable } from "../../../../test/support/channels.js";
import { crlf, headersOf, smart, testForms } from "../../../../test/support/forms.js";
import { frame } from "../../../../test/support/properties.js";
import { BODY, CLEAN, MESSAGE, onLine } from "../../../../test/support/reading.js";
import { unarmour } from "../../../index.js";

testForms([
  ...Object.entries(HTML)
    .filter(([name]) => !/CR|span/.test(name))
    .map(([name, write]) => [name, write(CLEAN), "markup:1"]),
  ["a word processor's paragraphs", HTML["p and span"](CLEAN), "markup:1 stray-space:4"],
  ["XML with CR", HTML["XML with CR"](CLEAN), "line-ends:1 markup:1"],
  ["entities for spaces", CLEAN.replaceAll(" ", "&nbsp;"), "markup:1"],
  ["a tag inside a line", onLine(6, (line) => `${line.slice(0, 9)}<wbr>${line.slice(9)}`), "markup:6"],
  ["in a quoted-printable mail", quotedPrintable(`${HTML.div(CLEAN)}\n`), "markup:1 quoted-printable:1"],
]);

test("a header's own markup stays", () => {
  const text = frame(BODY, "NOTE", "From: Ann <ann@example.org> &amp; <b>Bo</b>\n");
  for (const input of [crlf(text), HTML.br(text)])
    expect(headersOf(input).From).toBe("Ann <ann@example.org> &amp; <b>Bo</b>");
});

test("a soft line break in a tag comes off before the tag does", () => {
  const html = HTML["p and span"](smart(CLEAN));
  for (let width = 60; width < 77; width++) expect(unarmour(quotedPrintable(html, width))).toMatchObject(MESSAGE);
});

test("the paragraphs that Markdown makes of head and body leave no tag in a header", () => {
  const html = `<p>${CLEAN.trim().replace("\n\n", "</p>\n<p>")}</p>\n`.replace("==\n-----END", "== -----END");
  expect(unarmour(html)).toMatchObject(MESSAGE);
});
