import { describe, expect, test } from "vitest";
import { addMargin, escapeAs, quotedPrintable, rewrap, utf16be, windows1252 } from "../../../test/support/channels.js";
import { frame } from "../../../test/support/properties.js";
import { randomFrom } from "../../../test/support/random.js";
import { BODY, CLEAN, MESSAGE, onLine, refusal } from "../../../test/support/reading.js";
import { armour, unarmour, unarmourAll } from "../../index.js";

const crlf = (text) => text.replaceAll("\n", "\r\n");
const smart = (text) => text.replaceAll("-----", "—–");

/** By kind: the form, the damaged text, and the repairs as "kind:line". */
const FORMS = {
  "line ends": [
    ["CRLF", crlf(CLEAN), "line-ends:1"],
    ["CR", CLEAN.replaceAll("\n", "\r"), "line-ends:1"],
    ["CR CR LF", CLEAN.replaceAll("\n", "\r\r\n"), "line-ends:1"],
    ["one CRLF in the body", onLine(7, (line) => `${line}\r`), "line-ends:7"],
  ],
  encoding: [
    ["UTF-16LE with a BOM", Buffer.from(`\ufeff${CLEAN}`, "utf16le"), "encoding:1"],
    ["UTF-16BE without one, after Chinese", utf16be(`你好\n${CLEAN}`), "encoding:2"],
    ["Windows-1252", windows1252(smart(CLEAN)), "dashes:1 encoding:1"],
  ],
  margins: [
    ...["    ", "> > ", "+", "//", "-", "REM ", "[12:00] app: "].flatMap((margin) => [
      [`"${margin}"`, addMargin(CLEAN, margin, { onEmpty: margin.trimEnd() }), "margin:1"],
      [
        `"${margin}" but for BEGIN and the empty line`,
        addMargin(CLEAN, margin, { onBegin: "", onEmpty: "" }),
        "margin:2",
      ],
    ]),
    [
      "wrapped again by a mail program",
      addMargin(CLEAN, "> ").replace(/^(.{72})(.+)/gm, "$1\n$2"),
      "margin:1 wrapping:5",
    ],
    ["other text before BEGIN", addMargin(CLEAN, "  ", { onBegin: "key:" }), "margin:2"],
  ],
  "dash escapes": [
    ["on both lines", CLEAN.replace(/^-/gm, "- -"), "dash-escape:1"],
    ["on END alone", onLine(10, (line) => `- ${line}`), "dash-escape:10"],
  ],
  "stray space": [
    ["after every line", CLEAN.replaceAll("\n", " \t\n"), "stray-space:1"],
    ["on the empty line", onLine(4, () => "\u00a0"), "stray-space:4"],
    ["in the body", onLine(6, (line) => `${line.slice(0, 9)}\u200b\ufeff${line.slice(9)}`), "stray-space:6"],
    ["after every character", CLEAN.replace(/./g, "$&\u200b"), "stray-space:1"],
    ["inside END", CLEAN.replace("END", "E\u200bND"), "stray-space:10"],
    ["for every space", CLEAN.replaceAll(" ", "\u00a0"), "stray-space:1"],
    ["after END alone", onLine(10, (line) => `${line} `), "stray-space:10"],
  ],
  dashes: [
    ["em and en", smart(CLEAN), "dashes:1"],
    ["minus signs on END alone", onLine(10, (line) => line.replaceAll("-", "−")), "dashes:10"],
    ["one lost from the start", CLEAN.slice(1), "dashes:1"],
  ],
  "empty lines": [
    ["the separator lost", CLEAN.replace("\n\n", "\n"), "empty-lines:4"],
    ["double spacing", CLEAN.replaceAll("\n", "\n\n"), "empty-lines:2"],
    ["one before END", onLine(10, (line) => `\n${line}`), "empty-lines:10"],
  ],
  wrapping: [
    ...[1, 45, 64, 100, 1000].map((width) => [`at ${width}`, rewrap(CLEAN, width), "wrapping:5"]),
    ["the checksum on the last line", rewrap(CLEAN, 76, true), "wrapping:8"],
  ],
  headers: [
    ["no space", CLEAN.replace("Version: ", "Version:"), "headers:2"],
    ["folded", CLEAN.replace("two words", "two\n\t words"), "headers:4"],
  ],
  "END label": [["another", CLEAN.replace("END NOTE", "END COMPRESSED OTHER"), "end-label:10"]],
  escapes: [
    ["JSON", `\n${JSON.stringify({ text: CLEAN })}`, "escapes:2"],
    ["JSON with every character escaped", `"${CLEAN.replace(/./gs, escapeAs)}"`, "escapes:1"],
    ["JSON with escaped slashes", JSON.stringify(CLEAN).replaceAll("/", "\\/"), "escapes:1"],
    ["JSON in JSON", JSON.stringify(JSON.stringify(CLEAN)), "escapes:1"],
    ["an unquoted .env value", `A=1\nKEY=${CLEAN.trim().replaceAll("\n", "\\n")}\nB=2\n`, "escapes:2"],
  ],
  "quoted-printable": [
    ["with soft line breaks", quotedPrintable(CLEAN, 60), "quoted-printable:5"],
    ["with none", quotedPrintable(CLEAN), "quoted-printable:9"],
    ["of a quoted text", quotedPrintable(addMargin(CLEAN, "> ")), "margin:1 quoted-printable:1"],
    ["in a diff", addMargin(quotedPrintable(CLEAN, 60), "+"), "margin:1 quoted-printable:5"],
  ],
  "joined lines": [
    ["by spaces", CLEAN.replaceAll("\n", " "), "joined-lines:1"],
    ["by tabs", CLEAN.replaceAll("\n", "\t"), "joined-lines:1"],
    [
      "with a margin that BEGIN lacks",
      addMargin(CLEAN, "> ", { onBegin: "" }).replaceAll("\n", " "),
      "joined-lines:1 margin:1",
    ],
    ["and filled again", CLEAN.replace(/\s+/g, " ").replace(/(.{40}\S*) /g, "$1\n"), "joined-lines:1"],
    ["with their margin", addMargin(CLEAN, "> ").replaceAll("\n", " "), "joined-lines:1 margin:1"],
  ],
  combinations: [
    [
      "dash-escaped, quoted twice, padded, with CRLF, as UTF-16",
      Buffer.from(crlf(addMargin(CLEAN.replace(/^-/gm, "- -"), "> > ").replaceAll("\n", "  \n")), "utf16le"),
      "dash-escape:1 encoding:1 line-ends:1 margin:1 stray-space:1",
    ],
  ],
};

describe.each(Object.entries(FORMS))("%s", (_, forms) => {
  test.each(forms)("%s: mended, reported, and refused by strict", (_, input, expected) => {
    const { repairs, ...message } = unarmour(input);
    expect(message).toEqual(MESSAGE);
    expect(repairs.map(({ kind, line }) => `${kind}:${line}`).sort()).toEqual(expected.split(" "));
    expect(refusal(input, { strict: true })).toMatchObject({ code: "NOT_CANONICAL", line: repairs[0].line });
  });
});

const headersOf = (input) => Object.fromEntries(unarmour(input).headers);

test("a header may have no value, or come twice", () => {
  expect(headersOf(frame(BODY, "NOTE", "A:\nB: 1\nC: x\nB: 2\n"))).toEqual({ A: "", B: "1, 2", C: "x" });
});

test("many headers of one name are not taken for a margin", () => {
  expect(headersOf(frame(BODY, "NOTE", "A: x\n".repeat(5000))).A).toBe(Array(5000).fill("x").join(", "));
});

test("headers are changed only as the frame was", () => {
  const text = frame(BODY, "NOTE", "Padded:  x  \nPath: C:\\new\nQuery: a=3Db=\n");
  const literal = { Padded: " x  ", Path: "C:\\new", Query: "a=3Db=" };
  for (const input of [crlf(text), text.replaceAll("\n", " \n"), JSON.stringify(text), quotedPrintable(text)]) {
    expect(headersOf(input)).toEqual(literal);
  }
});

test("a header that is not UTF-8 is Latin-1, unless the frame shows Windows-1252", () => {
  const text = frame(BODY, "NOTE", "Price: 5 € ö\n");
  expect(headersOf(text).Price).toBe("5 € ö");
  expect(headersOf(windows1252(text)).Price).toBe("5 \x80 ö");
  expect(headersOf(windows1252(smart(text))).Price).toBe("5 € ö");
});

test("lost padding and spare bits are mended", () => {
  const text = frame("1\x002\0abc");
  expect(text).toContain("MQAyAGFiYw==\n");
  for (const ending of ["Yw\n", "Yx==\n"]) {
    expect(unarmour(text.replace("Yw==\n", ending)).repairs.map(({ kind }) => kind)).toEqual(["padding"]);
  }
});

test("body lines that start alike are not taken for a margin", () => {
  const content = Array.from({ length: 60 }, (_, index) => [`field ${index + 10}`, "v".repeat(44)]);
  const text = armour({ content });
  for (const input of [crlf(text), addMargin(text, "+", { onBegin: "" }), rewrap(text, 1e6, true)]) {
    expect([...unarmour(input).content.keys()]).toEqual(content.map(([name]) => name));
  }
});

test("a file may change its encoding between messages", () => {
  const parts = [Buffer.from(CLEAN), Buffer.from(CLEAN, "utf16le"), Buffer.from(CLEAN)];
  expect(unarmourAll(Buffer.concat(parts)).map(({ repairs }) => repairs.length)).toEqual([0, 1, 0]);
});

test("escapes are undone in their own line alone", () => {
  const literal = frame(BODY, "NOTE", "Path: C:\\new\n");
  const messages = unarmourAll(`${JSON.stringify([CLEAN, CLEAN])}\n"-----BEGIN FOO-----\\n"\n${literal}`);
  expect(messages.map(({ repairs }) => repairs.length)).toEqual([1, 1, 0]);
  expect(messages[2].headers.get("Path")).toBe("C:\\new");
});

describe("a message longer than any lookahead", () => {
  const value = randomFrom(8).bytes(2_000_000);
  const text = armour({ headers: { Query: "a=b" }, content: { value } });
  test.each([
    ["quoted, with CRLF", () => crlf(addMargin(text, "> "))],
    ["in a diff", () => addMargin(text, "+")],
    ["on one line", () => rewrap(text, 1e7)],
    ["as UTF-16", () => utf16be(text)],
    ["in JSON", () => JSON.stringify(text)],
    ["joined", () => text.replaceAll("\n", " ")],
    ["as quoted-printable that shows only at its end", () => quotedPrintable(text)],
    ["as quoted-printable", () => quotedPrintable(text, 70)],
  ])("is read %s", (_, damage) => {
    const { headers, content } = unarmour(damage());
    expect([headers.get("Query"), Buffer.compare(content.get("value"), value)]).toEqual(["a=b", 0]);
  });
});

describe("what fuzzing found", () => {
  const SIGNED = "-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA1\n\n";

  test("an empty body's checksum, which starts with hex digits, is not quoted-printable", () => {
    expect(unarmour(frame("").replaceAll("\n", " ")).content.size).toBe(0);
  });

  test("an escaped BEGIN after a colon is not a header of the block before it", () => {
    const line = JSON.stringify({ text: smart(CLEAN) }).replace(/[—–]/g, escapeAs);
    expect(unarmour(SIGNED + line)).toMatchObject(MESSAGE);
  });

  test("an HTML entity in the margin does not make escaped dashes HTML", () => {
    expect(unarmour(JSON.stringify(addMargin(smart(CLEAN), "&gt; ")).replace(/[—–]/g, escapeAs))).toMatchObject(
      MESSAGE,
    );
  });

  test("a header that holds a BEGIN line is still a header after a broken or folded one", () => {
    const text = frame(BODY, "OURS", `Comment: ${"word ".repeat(20)}end\nStart: -----BEGIN NOTE-----\n`);
    for (const input of [quotedPrintable(addMargin(text, "> ")), text.replace(" end", "\n end")]) {
      expect([unarmour(input).object, headersOf(input).Start]).toEqual(["OURS", "-----BEGIN NOTE-----"]);
    }
  });

  test("a BEGIN line with quoted-printable dashes is not taken for the checksum of the block before it", () => {
    const text = frame(BODY, "OURS", "Start: -----BEGIN NOTE-----\n").replace(/^-----(.*)-----$/gm, "—–$1—–");
    const input = `-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA1\n\n${quotedPrintable(text)}`;
    expect([unarmour(input).object, headersOf(input).Start]).toEqual(["OURS", "-----BEGIN NOTE-----"]);
  });

  test("a margin with a colon does not make a header of an END line that follows an empty one", () => {
    const text = addMargin(CLEAN.replaceAll("\n", "\n\n"), "| app: ", { onEmpty: "|" });
    expect(unarmour(text)).toMatchObject(MESSAGE);
  });

  test.each(["+", "//", "REM ", "web_1 | -"])("a folded header does not hide the margin %j", (margin) => {
    const folded = CLEAN.replace("two words", "two\n\twords");
    expect(unarmour(addMargin(folded, margin, { onBegin: "" }))).toMatchObject(MESSAGE);
    expect(unarmour(addMargin(smart(folded), margin))).toMatchObject(MESSAGE);
  });

  test("an indented first line of the body is not taken for a folded header", () => {
    const text = onLine(5, (line) => ` ${line}`);
    expect(unarmour(addMargin(text, "REM ", { onBegin: "" }))).toMatchObject(MESSAGE);
  });

  test.each(["", " ", "\u00a0", " \u200b"])(
    "a zero-width space that ends a line is no part of the padding %j",
    (pad) => {
      const text = onLine(4, (line) => `${line}\u200b`, frame(BODY, "NOTE", "Padded: x  \n"));
      expect(headersOf(text.replaceAll("\n", `${pad}\n`))).toEqual({ Padded: "x  " });
      // With no padding the head above is canonical, and so is read literally. This one never is.
      expect(headersOf(text.replaceAll("\n", `${pad}\r\n`))).toEqual({ Padded: "x  " });
    },
  );

  test.each(["", "A: b\n"])("an escaped soft line break counts as late as in the END line, after %j", (headers) => {
    const joined = frame("", "X", headers).replaceAll("\n", "   ");
    for (let width = 50; width < 80; width++) {
      expect(unarmour(JSON.stringify(quotedPrintable(joined, width))).object).toBe("X");
    }
  });

  test.each(["# ", "> "])("the margin %j is found when soft line breaks fill the sample with one line", (margin) => {
    const value = randomFrom(9).bytes(5000);
    const text = rewrap(armour({ content: { value } }), 1e6).replace("\n\n", "\n");
    expect(unarmour(quotedPrintable(addMargin(text, margin))).content.get("value")).toEqual(value);
  });

  test("dashes that are partly quoted-printable do not end up in the label", () => {
    expect(unarmour(quotedPrintable(CLEAN.replaceAll("-----", "—---")))).toMatchObject(MESSAGE);
  });

  test("a space after a soft line break is not taken for indentation", () => {
    const text = addMargin(frame("", "NOTE", `Comment: ${"x".repeat(62)} y\n`), "    ");
    expect(headersOf(quotedPrintable(text)).Comment).toBe(`${"x".repeat(62)} y`);
  });

  test("a body of slashes shows its soft line breaks like any other", () => {
    const value = new Uint8Array(3000).fill(0xff);
    expect(unarmour(quotedPrintable(armour({ content: { value } }), 72)).content.get("value")).toEqual(value);
  });

  test("padding before a checksum is not a soft line break, even when the body starts oddly", () => {
    const body = Buffer.concat([Buffer.from("odd"), BODY.subarray(0, 74)]);
    expect(refusal(frame(body)).code).toBe("INCONSISTENT_CONTENT");
  });
});
