import { describe, expect, test } from "vitest";
import { COLOURS } from "../../../test/support/carriers.js";
import { EVERYDAY } from "../../../test/support/channels.js";
import { headersOf } from "../../../test/support/forms.js";
import { frame } from "../../../test/support/properties.js";
import { BODY, CLEAN, MESSAGE, onLine } from "../../../test/support/reading.js";
import { armour, unarmour, unarmourEach } from "../../index.js";

describe.each([
  "Hint: it opens with -----BEGIN NOTE-----\nTicket: 12\n",
  "-----BEGIN NOTE-----\nTicket: 12\n\n",
  "-----BEGIN QUOTED MAIL-----\nSubject: the key\n",
])("after %j", (before) => {
  test.each(Object.entries(EVERYDAY))("a message starts at its own BEGIN: %s", (_, carry) => {
    for (const text of [carry(before + CLEAN), before + carry(CLEAN)]) expect(unarmour(text)).toMatchObject(MESSAGE);
  });
});

test.each(["plain", "CRLF", "quoted", "JSON", "URL"])("a BEGIN line in a header's value stays there: %s", (way) => {
  for (const label of ["NOTE", "OTHER"]) {
    const value = `-----BEGIN ${label}-----`;
    expect(headersOf(EVERYDAY[way](frame(BODY, "NOTE", `Start: ${value}\n`)))).toEqual({ Start: value });
  }
});

test.each(["- -----$1-----", "—–$1—–"])("and so it does in a long message whose frame has become %s", (damaged) => {
  const headers = new Map([["Start", "-----BEGIN OTHER-----"]]);
  const long = armour({ object: "NOTE", headers, content: { a: new Uint8Array(900_000) } });
  const read = unarmour(long.replace(/^-----(.+)-----$/gm, damaged));
  expect([read.object, read.headers]).toEqual(["NOTE", headers]);
});

test("the BEGIN with the END line's label wins, though it stands like a header's value", () => {
  expect(unarmour(`-----BEGIN QUOTED MAIL-----\nkey: ${CLEAN}`)).toEqual({ ...MESSAGE, repairs: [] });
});

test("a cut message whose word is disguised does not take the place of the next", () => {
  const cut = COLOURS.words("-----BEGIN COMPRESSED NOTE-----\nVersion: 1\n");
  const results = [...unarmourEach(cut + EVERYDAY.quoted(CLEAN))];
  expect(results).toMatchObject([
    { line: 1, error: { code: "BREACHED_ARMOUR" } },
    { line: 3, message: MESSAGE },
  ]);
});

test("a message with a cut END line does not end in the head of the next", () => {
  const next = frame(BODY, "NEXT", "Frame: -----END NOTE-----\n");
  const results = [...unarmourEach(`${CLEAN.slice(0, -3)}\n\n${EVERYDAY.CRLF(next)}`)];
  expect(results.at(-1).message?.object).toBe("NEXT");
});

test("a typo is mended after an earlier BEGIN", () => {
  const typed = onLine(6, (line) => line.slice(1));
  expect(unarmour(`-----BEGIN NOTE-----\nTicket: 12\n${typed}`, { mendTypo: true })).toMatchObject(MESSAGE);
});
