import { expect, test } from "vitest";
import { base64 } from "../../../../test/support/carriers.js";
import { crlf, testForms } from "../../../../test/support/forms.js";
import { CLEAN, MESSAGE, onLine, refusal } from "../../../../test/support/reading.js";
import { armour, unarmour, unarmourAll } from "../../../index.js";

testForms([
  ...["", "a\n", "abc\n"].map((before) => [`after ${before.length} bytes`, base64(before + CLEAN), "base64:1"]),
  ["on one line, as a Kubernetes secret", `data:\n  key: ${base64(CLEAN, 1e6)}`, "base64:2"],
  [
    "as a mail part",
    `Content-Transfer-Encoding: base64\r\n\r\n${base64(crlf(CLEAN), 76, "\r\n")}--end--\r\n`,
    "base64:3 line-ends:3",
  ],
  ["for a URL", Buffer.from(CLEAN).toString("base64url"), "base64:1"],
  ["twice", base64(base64(CLEAN, 1e6)), "base64:1"],
]);

test("a message under Base64 is not skipped beside a clean one", () => {
  expect(unarmourAll(`${base64(CLEAN)}\n${CLEAN}${base64(CLEAN)}`)).toHaveLength(3);
});

test("a message in a field of another stays in that field", () => {
  const outer = armour({ object: "OUTER", content: { inner: CLEAN } });
  for (const input of [outer, crlf(outer), base64(outer)]) expect(unarmour(input).object).toBe("OUTER");
  expect(refusal(onLine(4, (line) => `x${line.slice(1)}`, outer)).code).toBe("CHECKSUM_FAILED");
});

test("other armour under Base64 is ignored", () => {
  const pem = "-----BEGIN CERTIFICATE-----\nMIIBAAECAwQFBgc=\n-----END CERTIFICATE-----\n";
  expect(unarmour(base64(pem) + CLEAN, { strict: true })).toMatchObject(MESSAGE);
});

test("one that is longer than the window is refused by name", () => {
  const error = refusal(base64(armour({ content: { a: new Uint8Array(2 ** 20) } })));
  expect(error).toMatchObject({ code: "LIMIT_EXCEEDED", reason: "too-long-under-base64" });
});
