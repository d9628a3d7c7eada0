import { expect, test } from "vitest";
import { escapeHtml, fold, mapLines, percent } from "../../../test/support/carriers.js";
import { addMargin, EVERYDAY, escapeAs, rewrap } from "../../../test/support/channels.js";
import { headersOf } from "../../../test/support/forms.js";
import { frame } from "../../../test/support/properties.js";
import { BODY, CLEAN, MESSAGE, onLine } from "../../../test/support/reading.js";
import { unarmour, unarmourEach } from "../../index.js";

const isGuess = ({ repairs }) => repairs.some(({ kind }) => kind === "headers" || kind === "joined-lines");
const withHeader = (line) => frame(BODY, "NOTE", `${line}\n`);
const inEnv = (text) => `KEY="${text.replaceAll("\n", "\\n")}"`;
const FROM = withHeader("From: Zoë <zoe@example.org>");
const spelling = (spelt) => JSON.stringify(FROM).replace("ë", spelt);

test.each([
  ["a JSON log", mapLines(FROM, (line) => JSON.stringify({ log: `${line}\n` }).replace(/[<>]/g, escapeAs))],
  ["JSON in HTML", escapeHtml(JSON.stringify(FROM))],
  ...["\\303\\253", "\\x{eb}", "\\u{eb}"].map((spelt) => [`the escape ${spelt}`, spelling(spelt)]),
  ["the escape %u00EB", percent(FROM).replace("%C3%AB", "%u00EB")],
  ["a rare entity", EVERYDAY.HTML(FROM).replace("ë", "&euml;")],
  ["a diff that changes a header", addMargin(CLEAN, " ").replace(" Version: 1", "-Version: 0\n+Version: 1")],
  ["a remark among quoted headers", addMargin(CLEAN, "> ").replace("> Comment", "Note: mine\n> Comment")],
  ["a path that was never escaped", inEnv(withHeader("Path: C:\\temp"))],
  ["a space that was never escaped", inEnv(withHeader("Path: my\\ files"))],
  ["a last backslash in a list of lines", JSON.stringify(withHeader("Dir: tmp\\").split("\n"), null, 1)],
  ["a fold before a word with a colon", rewrap(withHeader("Note: see the \nmail Re: keys"), 40)],
  ["a word processor", withHeader("From: O’Neil").replaceAll("-----", "—–")],
  ["a tag that was never escaped", withHeader("Note: a <b>bold</b> word").replaceAll("\n", "<br>")],
  ["a percent sign that was never escaped", withHeader("Link: /a%41").replaceAll("\n", "%0A")],
  ["a wrapper that only the body shows", onLine(6, (line) => `${line}<wbr>`, withHeader("Note: a &amp; b"))],
])("%s leaves a guess", (_, text) => {
  const message = unarmour(text);
  expect([message.content, isGuess(message)]).toEqual([MESSAGE.content, true]);
});

test("folded JSON gives the right head, a guess or a refusal", () => {
  const json = JSON.stringify(CLEAN);
  const heads = Array.from({ length: 60 }, (_, at) => `${json.slice(0, at + 22)}\n${json.slice(at + 22)}`);
  const read = [...heads, fold(json, 34)].flatMap((text) => [...unarmourEach(text)][0].message ?? []);
  expect(read.length).toBeGreaterThan(30);
  for (const message of read) if (!isGuess(message)) expect(message).toMatchObject(MESSAGE);
});

test.each(["^\\d+\\.txt$", "\\.(gz|zip)$", "\\[\\w\\]\\*"])("the pattern %s keeps its backslashes in .env", (value) => {
  expect(headersOf(inEnv(withHeader(`Regex: ${value}`)))).toEqual({ Regex: value });
});

test.each(Object.keys(EVERYDAY).filter((way) => !/joined|syslog/.test(way)))(
  "plain headers stay certain: %s",
  (way) => {
    const headers = {
      Scheme: "Crypt::RSA::ES::OAEP",
      From: 'Zoë "Z" <zoe@example.org>',
      Link: "http://a.example/?b=1&c=2",
    };
    const message = unarmour(
      EVERYDAY[way](
        withHeader(
          Object.entries(headers)
            .map((pair) => pair.join(": "))
            .join("\n"),
        ),
      ),
    );
    expect([Object.fromEntries(message.headers), isGuess(message)]).toEqual([headers, false]);
  },
);

test("a canonical message is literal, whatever its headers hold", () => {
  const text = withHeader("+Odd: \\u003c &lt; %3C");
  expect([unarmour(`Hello,\n${text}`).repairs, headersOf(text)]).toEqual([[], { "+Odd": "\\u003c &lt; %3C" }]);
});
