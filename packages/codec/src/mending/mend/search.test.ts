import { expect, test } from "vitest";
import { base64, form } from "../../../test/support/carriers.js";
import { addMargin, quotedPrintable } from "../../../test/support/channels.js";
import { crlf, headersOf, testForms } from "../../../test/support/forms.js";
import { frame } from "../../../test/support/properties.js";
import { BODY, CLEAN } from "../../../test/support/reading.js";
import { unarmour } from "../../index.js";

testForms([
  [
    "dash-escaped, quoted twice, padded, with CRLF, as UTF-16",
    Buffer.from(crlf(addMargin(CLEAN.replace(/^-/gm, "- -"), "> > ").replaceAll("\n", "  \n")), "utf16le"),
    "dash-escape:1 encoding:1 line-ends:1 margin:1 stray-space:1",
  ],
  [
    "quoted, in JSON, in a form, under Base64",
    base64(form(JSON.stringify(addMargin(CLEAN, "> ")))),
    "base64:1 escapes:1 margin:1 percent:1",
  ],
]);

test("headers are changed only as the frame was", () => {
  const text = frame(BODY, "NOTE", "Padded:  x  \nPath: C:\\new\nQuery: a=3Db=\n");
  const literal = { Padded: " x  ", Path: "C:\\new", Query: "a=3Db=" };
  for (const input of [crlf(text), text.replaceAll("\n", " \n"), JSON.stringify(text), quotedPrintable(text)]) {
    expect(headersOf(input)).toEqual(literal);
  }
});

test("a header that holds a BEGIN line is still a header after a broken or folded one", () => {
  const text = frame(BODY, "OURS", `Comment: ${"word ".repeat(20)}end\nStart: -----BEGIN NOTE-----\n`);
  for (const input of [quotedPrintable(addMargin(text, "> ")), text.replace(" end", "\n end")]) {
    expect([unarmour(input).object, headersOf(input).Start]).toEqual(["OURS", "-----BEGIN NOTE-----"]);
  }
});
