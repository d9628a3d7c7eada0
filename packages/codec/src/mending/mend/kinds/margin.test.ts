import { expect, test } from "vitest";
import { inTable, mapLines, numbered, timed } from "../../../../test/support/carriers.js";
import { addMargin, rewrap } from "../../../../test/support/channels.js";
import { crlf, headersOf, smart, testForms } from "../../../../test/support/forms.js";
import { frame } from "../../../../test/support/properties.js";
import { BODY, CLEAN, MESSAGE, onLine } from "../../../../test/support/reading.js";
import { armour, unarmour } from "../../../index.js";

testForms([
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

  ["line numbers that grow wider", numbered(CLEAN, 996), "margin:1"],
  ["line numbers as grep prints them", mapLines(CLEAN, (line, index) => `${index + 7}:${line}`), "margin:1"],
  ["a commit's hash, as from git blame", addMargin(CLEAN, `${"3fa9c0de".repeat(5)} (Ann) `), "margin:1"],
  ["times that vary", timed(CLEAN), "margin:1"],
  ["a table's borders", inTable(CLEAN, "│ ", " │"), "margin:1"],
  ["psql's plus signs", inTable(CLEAN, " ", "+"), "margin:1"],
  ["the marks of cat -A", CLEAN.replaceAll("\n", "^M$\n"), "margin:1"],
  ["RTF's paragraphs", CLEAN.replaceAll("\n", "\\par\n"), "margin:1"],
]);

test("many headers of one name are not taken for a margin", () => {
  expect(headersOf(frame(BODY, "NOTE", "A: x\n".repeat(5000))).A).toBe(Array(5000).fill("x").join(", "));
});

test("body lines that start alike are not taken for a margin", () => {
  const content = Array.from({ length: 60 }, (_, index) => [`field ${index + 10}`, "v".repeat(44)]);
  const text = armour({ content });
  for (const input of [crlf(text), addMargin(text, "+", { onBegin: "" }), rewrap(text, 1e6, true)]) {
    expect([...unarmour(input).content.keys()]).toEqual(content.map(([name]) => name));
  }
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

test.each([
  ["<ann> ", "List<String>"],
  ["my%20key.txt:", "/a%20b"],
  ["C:\\new> ", "D:\\temp"],
])("the margin %j is not taken for a wrapper of the headers", (margin, value) => {
  const { headers } = unarmour(addMargin(frame(BODY, "NOTE", `A: ${value}\n`), margin));
  expect([...headers]).toEqual([["A", value]]);
});

test("the spaces after a quote mark may vary", () => {
  for (const from of [2, 8]) {
    expect(unarmour(mapLines(CLEAN, (line, index) => (index < from ? "> " : ">  ") + line))).toMatchObject(MESSAGE);
  }
});

test("a number that ends a margin leaves the digits that start a line", () => {
  const text = frame(Buffer.concat([Buffer.from("1\x0060\0a"), Buffer.alloc(60, 0xef)]));
  expect(text).toMatch(/^7/m);
  expect(unarmour(`app: ${text.replaceAll("\n", "\r#012")}`).content.get("a")).toEqual(new Uint8Array(60).fill(0xef));
});
