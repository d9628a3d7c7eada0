import { createHash } from "node:crypto";
import { rootCertificates } from "node:tls";
import { deflateSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { platform } from "#platform";
import { COLOURS, fold, HTML, numbered, percent, timed } from "../../../test/support/carriers.js";
import { addMargin, quotedPrintable, utf16be } from "../../../test/support/channels.js";
import { frame } from "../../../test/support/properties.js";
import { randomFrom } from "../../../test/support/random.js";
import { BODY, CLEAN, onLine } from "../../../test/support/reading.js";
import { WRECKS } from "../../../test/support/wrecks.js";
import { armour, salvage, unarmour } from "../../index.js";

const SALVAGED = frame(BODY, "SALVAGED");
const unframed = (text) => text.replace(/^.*?\n\n|-----END.*/gs, "");
const BARE = unframed(CLEAN);
const textsOf = (input) => salvage(input).map(({ text }) => text);
const tooMuch = expect.objectContaining({ code: "LIMIT_EXCEEDED", reason: "too-much-to-salvage" });

test.each([
  ["with no frame", BARE],
  ["in another frame", CLEAN.replace(/-----(.*)-----/g, "---- $1 ----")],
  ["with no white space", CLEAN.replace(/\s/g, "")],
  ["with no padding", BARE.replace(/=+\n=/, "\n=")],
  [
    "with no white space, and a checksum without its padding",
    CLEAN.replace("==\n-----END", "-----END").replace(/\s/g, ""),
  ],
  ["in full-width letters", BARE.replace(/[!-~]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) + 0xfee0))],
  ["after quotemeta", CLEAN.replace(/\W/g, "\\$&")],
  ["in DNS strings", `"${fold(CLEAN.replaceAll("\n", " "), 50, '" "')}"`],
  ...["+", "// ", "REM "].map((margin) => [`under the margin "${margin}"`, `Here:\n${addMargin(BARE, margin)}`]),
  ["under line numbers", numbered(BARE, 98)],
  ["in a log", timed(BARE)],
  ["in colour", COLOURS.lines(BARE)],
  ["in a coloured diff", addMargin(BARE, "\x1b[32m+\x1b[m\x1b[32m")],
  ["in HTML", HTML.attribute(BARE)],
  ["in JSON in JSON", JSON.stringify(JSON.stringify(BARE))],
  ["in HTML in a mail", quotedPrintable(HTML.div(BARE))],
  ["in a mail in JSON", JSON.stringify(quotedPrintable(BARE, 60))],
  ["as UTF-16", utf16be(BARE)],
  ["in an ArrayBuffer", new TextEncoder().encode(BARE).buffer],
])("a body is found %s", (_, wreck) => expect(textsOf(wreck)).toEqual([SALVAGED]));

test.each([
  ["JSON", JSON.stringify(CLEAN), "\n"],
  ["iCalendar", `NOTE:${CLEAN.replaceAll("\n", "\\n")}`, "\r\n "],
  ["a URL", percent(CLEAN), "\n"],
  ["quoted HTML", HTML.attribute(CLEAN), "\n> "],
])("%s may be folded at any width", (_, text, lineEnd) => {
  for (let width = 30; width < 90; width++) expect(textsOf(fold(text, width, lineEnd)), `${width}`).toEqual([SALVAGED]);
});

test.each([9, 15])("a zlib stream with a window of %i bits is labelled as compressed", (windowBits) => {
  const body = deflateSync(BODY, { windowBits });
  expect(textsOf(unframed(frame(body)))).toEqual([frame(body, "COMPRESSED SALVAGED")]);
});

test("each body comes once, in order, with the first line on which its checksum stands", () => {
  const other = "1\x001\0ab";
  const text = `one\r\n${JSON.stringify(BARE)}\r\n${frame(other)}${CLEAN}`;
  expect(salvage(text)).toEqual([
    { line: 2, text: SALVAGED },
    { line: 6, text: frame(other, "SALVAGED") },
  ]);
});

test("the padding on the line above does not move a checksum's line", () => {
  const bare = unframed(frame("5\x001\0otherx"));
  expect(salvage(`${CLEAN}${bare}`).map(({ line }) => line)).toEqual([9, 12]);
});

test("a changed copy does not hide a good one", () => {
  const changed = onLine(2, (line) => [...line].reverse().join(""), BARE);
  expect(salvage(changed)).toEqual([]);
  expect(salvage(`=\n${changed}${BARE}`)).toEqual([{ line: 11, text: SALVAGED }]);
});

test.each([
  ["no text", ""],
  ["an empty body", frame("")],
  ["Node's root certificates", rootCertificates.join("\n")],
])("there is nothing in %s", (_, text) => expect(salvage(text)).toEqual([]));

test("an input of the wrong type is refused", () => {
  expect(() => salvage(null)).toThrow(expect.objectContaining({ code: "INVALID_INPUT" }));
});

test("every body that was hashed is wiped", () => {
  const md5 = vi.spyOn(platform, "md5");
  salvage(BARE.replace("MQ", "Mg") + BARE);
  const hashed = md5.mock.calls.map(([bytes]) => bytes);
  md5.mockRestore();
  expect(hashed.filter(({ length }) => length === BODY.length)).toHaveLength(2);
  expect(hashed.filter((bytes) => bytes.some(Boolean))).toEqual([]);
});

describe("bounds", () => {
  test("a body is found across the slices of a long text", () => {
    const value = randomFrom(4).bytes(300_000);
    const wreck = fold(JSON.stringify(unframed(armour({ content: { value } }))), 71);
    const [{ line, text }] = salvage(wreck);
    expect(Buffer.compare(unarmour(text, { strict: true }).content.get("value"), value)).toBe(0);
    expect(wreck.split("\n").length - line).toBeLessThan(3);
  });

  test("a slice may end anywhere in a body or its checksum", () => {
    for (let before = 0; before < BARE.length; before += 5)
      expect(salvage(`${".".repeat(65_536 - before)}${BARE}`), `${before}`).toEqual([{ line: 5, text: SALVAGED }]);
  }, 30_000);

  test("a body is hashed once, however many views show something like it", () => {
    const md5 = vi.spyOn(platform, "md5");
    const [found] = salvage(unframed(armour({ content: { value: randomFrom(5).bytes(300_000) } })));
    const count = md5.mock.calls.filter(([bytes]) => bytes.length >= 300_000).length;
    md5.mockRestore();
    // The other call is the one by which the run is known.
    expect([found.line, count]).toEqual([5265, 2]);
  });

  test("a short body is found after much text that is full of false openings", () => {
    expect(textsOf(`${"the Notes of eJwy\n".repeat(100_000)}${unframed(frame(deflateSync(BODY)))}`)).toHaveLength(1);
  });

  describe("in a long text, of which only the parts with a sign of a checksum are searched", () => {
    const PROSE = "Some prose, and no sign in it.\n".repeat(36_000);

    test.each([
      ["as it is", BARE],
      ["without its padding", BARE.replace(/==\n$/, "\n")],
      ["in HTML in a mail", quotedPrintable(HTML.attribute(BARE).replaceAll("=", "&#61;"))],
      ["in JSON that escapes its signs", JSON.stringify(BARE).replaceAll("=", "\\u003d")],
      ["in a URL in a URL", percent(percent(BARE))],
      ["in a log with ids", WRECKS["log lines with ids"](BARE, randomFrom(1))],
    ])("a body is found %s", (_, wreck) => expect(textsOf(`${PROSE}${wreck}\n${PROSE}`)).toEqual([SALVAGED]));

    test("a line break with a margin may fall anywhere in the checksum", () => {
      const lines = fold(percent(BARE), 60, "\n12: ").trimEnd().slice(0, -4);
      for (let at = lines.length - 32; at < lines.length; at += 3) {
        const wreck = `${PROSE.replace(/^/gm, "12: ")}${lines.slice(0, at)}\n12: ${lines.slice(at)}\n`;
        expect(textsOf(wreck), `${at}`).toEqual([SALVAGED]);
      }
    });

    test("a body may be longer than those parts", () => {
      const text = armour({ object: "SALVAGED", content: { value: randomFrom(6).bytes(900_000) } });
      expect(textsOf(unframed(text))[0] === text).toBe(true);
    });

    test("the rest is not decoded or hashed", () => {
      const toBinary = vi.spyOn(platform, "toBinary");
      salvage(PROSE.repeat(4) + BARE);
      const looked = toBinary.mock.calls.reduce((sum, [bytes]) => sum + bytes.length, 0);
      toBinary.mockRestore();
      expect(looked).toBeLessThan(2 * PROSE.length);
    });
  });

  test("false checksums do not hide a true one", () => {
    const digest = (index) => createHash("md5").update(`${index}`).digest("base64");
    const flood = Array.from({ length: 2000 }, (_, index) => `MQAxAGFi\n=${digest(index)}\n`).join("");
    expect(salvage(flood + BARE)).toEqual([{ line: 4005, text: SALVAGED }]);
  });

  test("a search that is cut short says so", () => {
    // The allowance counts the bytes that are hashed, so this test need not wait for them.
    const md5 = vi.spyOn(platform, "md5").mockImplementation(({ length }) => `${length}`);
    expect(() => salvage(`${"MQAxAGFi".repeat(50_000)}\n=${"A".repeat(22)}==`)).toThrow(tooMuch);
    md5.mockRestore();
  });

  test("a text of over 32 MiB is refused", () => {
    expect(() => salvage(new Uint8Array(32 * 2 ** 20 + 1))).toThrow(tooMuch);
  });
});
