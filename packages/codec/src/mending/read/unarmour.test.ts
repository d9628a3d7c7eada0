import { deflateSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { quotedPrintable } from "../../../test/support/channels.js";
import { frame } from "../../../test/support/properties.js";
import { BODY, CLEAN, MESSAGE, onLine, refusal, VALUE } from "../../../test/support/reading.js";
import { borrowScratch } from "../../core/scratch.js";
import { armour, isArmourError, unarmor, unarmour, unarmourAll } from "../../index.js";

const PEM = "-----BEGIN CERTIFICATE-----\nMIIBAAECAwQFBgc=\n-----END CERTIFICATE-----\n";
const PGP = "-----BEGIN PGP MESSAGE-----\nVersion: 2\n\nhQEMAwECAwQFBg==\n=AB12\n-----END PGP MESSAGE-----\n";
const ZLIB = deflateSync(BODY);
const compressed = (body) => frame(body, "COMPRESSED NOTE");
const lines = (from, to) =>
  `${CLEAN.split("\n")
    .slice(from - 1, to)
    .join("\n")}\n`;
const flip = (bytes, at) => Buffer.from(bytes).map((byte, index) => (index === at ? byte ^ 1 : byte));

test.each([
  ["alone", CLEAN],
  ["without its last line end", CLEAN.trim()],
  ["after a BOM", Buffer.from(`\ufeff${CLEAN}`)],
  ["inside quotes", `KEY="${CLEAN.trim()}";`],
  ["among other armour", `${PEM}Hello,\n${CLEAN}\n${PGP}`],
  ["after a block that never ends", `-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA1\n\nIt is here: ${CLEAN}`],
  ["after a mention", `Copy from -----BEGIN COMPRESSED NOTE----- to -----END COMPRESSED NOTE-----.\n${CLEAN}`],
  ["beside a token that looks like a checksum", `${CLEAN}see /?id=a4hp42+F67Kd5qp1z7xpQA==\n`],
])("a canonical message %s needs no repair", (_, input) => {
  expect(unarmor(input, { strict: true })).toEqual({ ...MESSAGE, repairs: [] });
});

test.each(["X-509", "-X-", "a -- b", " padded ", "Größe", "COMPRESSED", "A COMPRESSED B"])(
  "the label %j is read",
  (label) => {
    expect(unarmour(frame(BODY, label), { strict: true })).toMatchObject({ object: label, compress: false });
  },
);

test("unarmourAll reads each message, and unarmour insists on one", () => {
  const text = `${CLEAN}and\n${compressed(ZLIB).trim()}${CLEAN}`;
  expect(unarmourAll(text).map(({ compress }) => compress)).toEqual([false, true, false]);
  expect(() => unarmour(text)).toThrow(expect.objectContaining({ code: "MULTIPLE_MESSAGES", line: 12 }));
});

describe("refusals", () => {
  test.each([
    ["no input", "", "NO_MESSAGE", undefined, "empty-input"],
    ["prose", "Nothing here.", "NO_MESSAGE", undefined, "no-begin-line"],
    ["PGP", `\n${PGP}`, "NO_MESSAGE", 2, "pgp-block"],
    ["PEM", PEM, "NO_MESSAGE", 1, "pem-block"],
    ["a head alone", lines(1, 3), "NO_MESSAGE", 1, "unended-block"],
    ["a body alone", lines(5, 9), "NO_MESSAGE", 5, "lost-begin-line"],
    ["no END line", lines(1, 9), "BREACHED_ARMOUR", 10, "no-end-line"],
    ["prose for an END line", `${lines(1, 9)}Regards\n`, "BREACHED_ARMOUR", 10, "no-end-line"],
    ["a cut END line", CLEAN.slice(0, -4), "BREACHED_ARMOUR", 10, "no-end-line"],
    ["no checksum", lines(1, 8) + lines(10, 10), "BREACHED_ARMOUR", 9, "no-checksum-line"],
    ["a short checksum", onLine(9, (line) => line.slice(0, 9)), "BREACHED_ARMOUR", 10, "bad-checksum-line"],
    ...["*", "-", "_", ":", "é", "\0"].map((junk) => [
      `${JSON.stringify(junk)} in the body`,
      onLine(6, (line) => line.slice(0, 9) + junk + line.slice(10)),
      "BREACHED_ARMOUR",
      6,
      "not-base64",
    ]),
    [
      "= in the body",
      onLine(6, (line) => `${line.slice(0, 70)}=z${line.slice(72)}`),
      "BREACHED_ARMOUR",
      6,
      "not-base64",
    ],
    ["junk for the first letter", onLine(5, (line) => `*${line.slice(1)}`), "BREACHED_ARMOUR", 5, "not-base64"],
    [
      "junk in quoted-printable",
      quotedPrintable(
        onLine(7, (line) => `*${line}`),
        60,
      ),
      "BREACHED_ARMOUR",
      9,
      "not-base64",
    ],
    [
      "a character too many, as an HTML entity",
      onLine(6, (line) => `${line}&#43;`),
      "CHECKSUM_FAILED",
      6,
      "checksum-mismatch",
    ],
    ["a lost line", lines(1, 5) + lines(7, 10), "CHECKSUM_FAILED", 8, "checksum-mismatch"],
    ["a changed first letter", onLine(5, (line) => `x${line.slice(1)}`), "CHECKSUM_FAILED", 9, "checksum-mismatch"],
    ["a change that breaks zlib", compressed(ZLIB).replace("eJw", "eJ/"), "CHECKSUM_FAILED", 7, "checksum-mismatch"],
    [
      "a change that passes a limit",
      frame("1\x001\0ab").replace("MQAxAGFi", "MQA5OTk5OTk5OTk5AGFi"),
      "CHECKSUM_FAILED",
      4,
      "checksum-mismatch",
    ],
    ["a body that is not zlib", compressed(BODY), "BAD_COMPRESSION", 1, "bad-zlib-stream"],
    ["an empty zlib stream", compressed(""), "BAD_COMPRESSION", 1, "bad-zlib-stream"],
    ["a cut zlib stream", compressed(ZLIB.subarray(0, -1)), "BAD_COMPRESSION", 1, "bad-zlib-stream"],
    ["a wrong Adler-32", compressed(flip(ZLIB, ZLIB.length - 1)), "BAD_COMPRESSION", 1, "bad-zlib-stream"],
    [
      "a wrong stored length check",
      compressed(flip(deflateSync(BODY, { level: 0 }), 5)),
      "BAD_COMPRESSION",
      1,
      "bad-zlib-stream",
    ],
    [
      "a preset dictionary",
      compressed(deflateSync(BODY, { dictionary: BODY })),
      "BAD_COMPRESSION",
      1,
      "bad-zlib-stream",
    ],
    ["a byte after zlib's end", compressed([...ZLIB, 0]), "BAD_COMPRESSION", 1, "bad-zlib-stream"],
    ["a cut record", frame(BODY.subarray(0, -1)), "INCONSISTENT_CONTENT", 1, "bad-record"],
    ["a name twice", frame([...BODY, ...BODY]), "INCONSISTENT_CONTENT", 1, "bad-record"],
    ["zeros under a right checksum", frame(new Uint8Array(5000)), "INCONSISTENT_CONTENT", 1, "bad-record"],
    ["a number for input", 7, "INVALID_INPUT", undefined, "bad-argument"],
    ["null for input", null, "INVALID_INPUT", undefined, "bad-argument"],
  ])("%s", (_, input, code, line, reason) => {
    const error = refusal(input);
    expect([isArmourError(error), error.code, error.line, error.reason]).toEqual([true, code, line, reason]);
  });

  test.each([
    ["cut in its body", lines(1, 6)],
    ["cut in a body that shows only late to be ours", `-----BEGIN X-----\n\nM${" ".repeat(300)}QAxAGFi\n`],
    ["cut in its label", "-----BEGIN COMPRESSED NO\n"],
    ["without its head", lines(5, 10)],
    ["garbled from its first letter", onLine(5, (line) => `?${line}`)],
    ["in HTML", lines(1, 6).replaceAll("\n", "<br>").concat("\n")],
    ["with = among its dashes", CLEAN.replace("--BEGIN", "=-BEGIN")],
    ["in a form that we do not know", CLEAN.replace(/[A-Z]{2}(?=[a-z])/g, "{$&}")],
  ])("a message %s is not skipped, before or after a good one", (_, damaged) => {
    expect([refusal(damaged + CLEAN).code, refusal(CLEAN + damaged).code]).toEqual(Array(2).fill("BREACHED_ARMOUR"));
  });
});

describe("limits", () => {
  const two = armour({ headers: { A: "1234" }, content: { a: "12345", b: "12345" }, compress: true });

  test.each([
    ["maxContentBytes", 10, "content-too-long"],
    ["maxFields", 2, "too-many-fields"],
    ["maxHeaderBytes", "COMPRESSED DATA".length + "A: 1234\n".length, "head-too-long"],
  ])("%s is exact, and its error gives the limit", (option, needed, reason) => {
    for (const text of [two, two.replaceAll("\n", "\r\n")]) {
      expect(unarmour(text, { [option]: needed }).content.size).toBe(2);
      expect(refusal(text, { [option]: needed - 1 })).toMatchObject({
        code: "LIMIT_EXCEEDED",
        reason,
        message: expect.stringContaining(`limit of ${needed - 1}`),
      });
    }
    expect(refusal(two, { [option]: -1 }).code).toBe("INVALID_INPUT");
    expect(unarmour(two, { [option]: Number.POSITIVE_INFINITY }).content.size).toBe(2);
  });

  test("the headers of other armour do not count", () => {
    expect(unarmour(PGP + frame(BODY), { maxHeaderBytes: 4 }).object).toBe("NOTE");
  });

  test("the content limit is on the whole call", () => {
    expect(refusal(two + two, { maxContentBytes: 15 }).code).toBe("LIMIT_EXCEEDED");
  });

  test("a bomb is refused on its declared length, long before its stream would prove cut", () => {
    const bomb = deflateSync(Buffer.concat([Buffer.from("1\x001099511627776\0a"), Buffer.alloc(2 ** 22)]));
    expect(refusal(compressed(bomb.subarray(0, -10))).code).toBe("LIMIT_EXCEEDED");
  });

  test.each([
    ["label", `-----BEGIN ${"x".repeat(3e6)}`],
    ["header", `-----BEGIN X-----\nA: ${"x".repeat(3e6)}`],
    ["run of headers", `-----BEGIN X-----\n${"A: x\n".repeat(6e5)}`],
  ])("an endless %s is refused", (_, text) => expect(refusal(text).reason).toBe("head-too-long"));
});

describe("memory", () => {
  test("returned bytes have a buffer of their own, and stay as they are", () => {
    const value = unarmour(compressed(ZLIB)).content.get("a");
    unarmour(armour({ content: { other: new Uint8Array(500).fill(9) }, compress: true }));
    expect(new Uint8Array(value.buffer)).toEqual(VALUE);
  });

  test("a refusal wipes what was decoded, and leaves the input alone", () => {
    const input = Buffer.from(CLEAN + lines(1, 7));
    const set = vi.spyOn(Map.prototype, "set");
    refusal(input);
    const values = set.mock.calls.map(([, value]) => value).filter((value) => value?.length === VALUE.length);
    set.mockRestore();
    expect(values).toEqual(Array(2).fill(new Uint8Array(VALUE.length)));
    expect(borrowScratch().some(Boolean)).toBe(false);
    expect(input.toString()).toBe(CLEAN + lines(1, 7));
  });
});
