import { expect, test } from "vitest";
import { addMargin } from "../../../test/support/channels.js";
import { misread } from "../../../test/support/paper.js";
import { frame } from "../../../test/support/properties.js";
import { randomFrom } from "../../../test/support/random.js";
import { BODY, CLEAN, onLine, refusal } from "../../../test/support/reading.js";
import * as core from "../../core/index.js";
import { armour, fieldText, unarmour, unarmourEach } from "../../index.js";

/** The name of a function, an option or a package. */
const FOR_PROGRAMMERS = /\b[a-z]+[A-Z][a-z]|@armour/;

const block = (label) => `-----BEGIN ${label}-----\nMIIBAAEC\n-----END ${label}-----\n`;
const firstLines = (count) => `${CLEAN.split("\n", count).join("\n")}\n`;
const changed = (line) => `${line.slice(0, 9)}${line[9] === "A" ? "B" : "A"}${line.slice(10)}`;
const junk = (line) => `${line.slice(0, 9)}*${line.slice(10)}`;
const unknown = (line) => `${line.slice(0, 9)}?${line.slice(10)}`;
const ofSize = (size) => armour({ content: { a: randomFrom(size).bytes(size) } });

test.each([
  ["empty-input", ""],
  ["no-begin-line", "prose"],
  ["pgp-block", block("PGP MESSAGE")],
  ["pem-block", block("CERTIFICATE")],
  ["pem-block", block("RSA PRIVATE KEY")],
  ["pem-block", "-----BEGIN X509 CRL-----\n"],
  ["other-armour", block("LICENCE")],
  ["other-armour", block("GIFT CERTIFICATE")],
  ["unended-block", "-----BEGIN LICENCE KEY-----\n"],
  ["unended-block", firstLines(2)],
  ["lost-begin-line", CLEAN.slice(30)],
  ["bad-begin-line", onLine(1, () => "-----BEGIN NOTE")],
  ["bad-header", frame(BODY, "NOTE", "not a header\n")],
  ["not-base64", onLine(6, junk)],
  ["no-checksum-line", CLEAN.replace(/^=.*\n/m, "")],
  ["bad-checksum-line", onLine(9, (line) => line.slice(0, 9))],
  ["no-end-line", firstLines(9)],
  ["cut-short", firstLines(6)],
  ["checksum-mismatch", onLine(6, changed)],
  ["bad-zlib-stream", frame(BODY, "COMPRESSED NOTE")],
  ["bad-record", frame("1\x009\0ab")],
  ["impossible-length", frame("1".repeat(30))],
  ["names-too-long", frame("70000\x000\0")],
  ["not-canonical", addMargin(CLEAN, "> "), { strict: true }],
  ["content-too-long", CLEAN, { maxContentBytes: 1 }],
  ["too-many-fields", CLEAN, { maxFields: 0 }],
  ["head-too-long", CLEAN, { maxHeaderBytes: 1 }],
])("a refusal has the reason %s, and a sentence for the sender", (reason, text, options) => {
  expect(refusal(text, options)).toMatchObject({ reason, message: expect.not.stringMatching(FOR_PROGRAMMERS) });
});

test.each([
  ["two messages", () => unarmour(CLEAN + CLEAN)],
  ["a greeting, in the core", () => core.unarmour(`Hello\n${CLEAN}`)],
  ["a field that is not text", () => fieldText(unarmour(CLEAN).content, "a")],
])("the sentence about %s is for the sender too", (_, read) => {
  expect(read).toThrow(expect.objectContaining({ message: expect.not.stringMatching(FOR_PROGRAMMERS) }));
});

test.each([
  ["bad-label", { object: "A-B" }],
  ["label-says-compressed", { object: "COMPRESSED A" }],
  ["bad-header-name", { headers: { "a: b": 1 } }],
  ["bad-header-value", { headers: { a: "\n" } }],
  ["repeated-header", { headers: Array(2).fill(["a", 1]) }],
  ["repeated-field", { content: Array(2).fill(["a", 1]) }],
])("writing fails with the reason %s", (reason, message) => {
  expect(() => armour({ content: {}, ...message })).toThrow(expect.objectContaining({ reason }));
});

test("a fault in one character has its column in the user's text, and no other has one", () => {
  expect(refusal(addMargin(onLine(6, junk), "» "))).toMatchObject({ line: 6, column: 12 });
  expect(refusal(onLine(6, changed))).not.toHaveProperty("column");
});

test.each([
  ["a changed character", true, onLine(6, changed)],
  ["junk", true, onLine(6, junk)],
  ["a checksum that has lost a character", true, onLine(9, (line) => line.slice(0, 9) + line.slice(10))],
  ["a lost character in a long body", true, onLine(50, (line) => line.slice(1), ofSize(8000))],
  ["junk in a long body", true, onLine(50, junk, ofSize(300_000))],
  ["a changed checksum of a long body", true, ofSize(8000).replace(/^=.*/m, changed)],
  ["a changed character in a long body", false, onLine(50, changed, ofSize(8000))],
  ["junk in a very long body", false, onLine(5, junk, ofSize(900_000))],
  ["three ? in a body", true, onLine(5, unknown, onLine(6, unknown, onLine(7, unknown, ofSize(256))))],
  ["two ? late in a long body", true, onLine(90, unknown, onLine(91, unknown, ofSize(8000)))],
  ["? in the checksum of a long body", true, ofSize(300_000).replace(/^=.../m, "=???")],
  ["look-alikes in the checksum of a long body", true, ofSize(8001).replace(/^=.*/m, (line) => misread(line, 2))],
  ["three ? early in a long body", false, onLine(4, unknown, onLine(5, unknown, onLine(6, unknown, ofSize(8000))))],
  ["four ? in a body", false, onLine(6, (line) => `${line.slice(4)}????`)],
  ["four ? in a checksum", false, CLEAN.replace(/^=..../m, "=????")],
  ["two ? and other junk", false, onLine(5, unknown, onLine(6, unknown, onLine(7, junk)))],
  ["junk twice", false, onLine(7, junk, onLine(6, junk))],
  ["two lost characters", false, onLine(6, (line) => line.slice(2))],
  ["half a checksum", false, onLine(9, (line) => line.slice(0, 12))],
  ["a cut", false, firstLines(6)],
])("mayBeTypo tells whether the search mends %s", (_, helps, text) => {
  for (const input of [text, addMargin(text, "> ")]) {
    expect(refusal(input).mayBeTypo ?? false).toBe(helps);
    const [{ error }] = unarmourEach(input, { mendTypo: true });
    expect([error === undefined, error?.mayBeTypo]).toEqual([helps, undefined]);
  }
});
