import { expect, test } from "vitest";
import { form, lowerCase, percent } from "../../../../test/support/carriers.js";
import { crlf, headersOf, testForms } from "../../../../test/support/forms.js";
import { frame } from "../../../../test/support/properties.js";
import { BODY, CLEAN } from "../../../../test/support/reading.js";

testForms([
  ["in a URL", `https://example.org/?key=${percent(CLEAN)}&x=1`, "percent:1"],
  ["in lower case", lowerCase(percent(CLEAN)), "percent:1"],
  ["in a form, with plus signs for spaces", form(CLEAN), "percent:1"],
  ["twice", percent(percent(CLEAN)), "percent:1"],
  ["of every character", Buffer.from(CLEAN).toString("hex").replace(/../g, "%$&"), "percent:1"],
  ["of CRLF, as a browser posts it", form(crlf(CLEAN)), "line-ends:1 percent:1"],
]);

test("a header's own escapes stay", () => {
  const text = frame(BODY, "NOTE", "Link: /a%20b+c\n");
  for (const input of [crlf(text), percent(text), form(text)]) expect(headersOf(input)).toEqual({ Link: "/a%20b+c" });
});
