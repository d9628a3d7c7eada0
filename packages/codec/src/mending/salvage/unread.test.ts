import { describe, expect, test } from "vitest";
import { base64, fold, HTML, percent, timed } from "../../../test/support/carriers.js";
import { addMargin, quotedPrintable } from "../../../test/support/channels.js";
import { randomFrom } from "../../../test/support/random.js";
import { WRECKS } from "../../../test/support/wrecks.js";
import { armour, fieldText, salvage, salvageUnread, unarmour, unarmourEach } from "../../index.js";

const HEADERS = { Version: "1", Comment: "The Note" };
/** The first two lines of every body are the same, so only its place can tell whose it is. */
const write = (name, compress = false, size = 300) =>
  armour({ object: name, headers: HEADERS, compress, content: { same: randomFrom(1).bytes(size), name } });
const firstLines = (text, count) => `${text.split("\n").slice(0, count).join("\n")}\n`;
const noEnd = (text) => text.replace(/-----END.*\n/, "");
const frameless = (text) => text.replace(/^.*?\n\n|-----END.*/gs, "");
/** Each unread body by its name, with its refusal. */
const owners = (input, options) =>
  salvageUnread(input, options).map(({ text, refusal }) => [fieldText(unarmour(text).content, "name"), refusal]);

const CARRIERS = {
  "as it is": (text) => text,
  quoted: (text) => addMargin(text, "> "),
  "in a log": timed,
  "in a syslog": (text) => addMargin(text, "Dec 25 10:00:01 host app[7]: "),
  "in JSON": (text) => JSON.stringify({ text }),
  "in a URL": percent,
  "in HTML": HTML.br,
  "in a mail": (text) => quotedPrintable(text),
  "on one line": (text) => text.replaceAll("\n", " "),
  "in UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
};

describe.each(Object.entries(CARRIERS))("%s", (_, carry) => {
  describe.each([false, true])("compressed: %s", (compress) => {
    const [a, b, c] = ["A", "B", "C"].map((name) => write(name, compress));

    test("a refused message gets its own body, and one that is read is left out", () => {
      expect(owners(carry(a + noEnd(b) + noEnd(c)))).toEqual([
        ["B", 1],
        ["C", 2],
      ]);
    });

    test.each([4, 5, 6])("a message that is cut after %i lines does not get the next body", (count) => {
      expect(owners(carry(`${firstLines(a, count)}Here is the other one.\n${frameless(b)}`))).toEqual([
        ["B", undefined],
      ]);
    });

    test("a wreck beside an intact message is given alone", () => {
      expect(owners(carry(a + frameless(b))).map(([name]) => name)).toEqual(["B"]);
    });
  });
});

const [A, B] = [write("A"), write("B")];

test.each([
  ["has only a head", firstLines(A, 4)],
  ["is cut too early to open a record", firstLines(A, 4) + frameless(A).slice(0, 3)],
  ["has a damaged first line", firstLines(A, 5).replace("\n\n", "\n*")],
  ["has ended", `${firstLines(write("A", true), 3)}-----END COMPRESSED A-----\n`],
  ["is under Base64", base64(firstLines(A, 6))],
  ["is in a syslog", firstLines(write("A", true), 5).replaceAll("\n", "#012")],
])("a refused message that %s does not get the next body", (_, refused) => {
  const text = `${refused}\nHere is the other one.\n${frameless(B)}`;
  expect([...unarmourEach(text)][0].error.code).toBe("BREACHED_ARMOUR");
  expect(owners(text).filter(([, refusal]) => refusal === 0)).toEqual([]);
});

test.each(["a chat's parts", "log lines with ids", "a pane on the right"])(
  "a body among %s is its own head's",
  (name) => {
    const text = WRECKS[name](noEnd(A), randomFrom(3));
    expect(owners(text)).toEqual([["A", 0]]);
  },
);

test("so is one in folded JSON, and one that is longer than a slice", () => {
  expect(owners(fold(JSON.stringify(noEnd(A)), 50))).toEqual([["A", 0]]);
  const long = write("L", false, 200_000);
  expect(owners(A + noEnd(long))).toEqual([["L", 1]]);
  expect(owners(firstLines(A, 6) + frameless(long))).toEqual([["L", undefined]]);
});

test("a refusal for a lost BEGIN line gets the body of the checksum that it names", () => {
  expect(owners(frameless(A))).toEqual([["A", 0]]);
  expect(owners(A + B.replace("BEGIN", ""))).toEqual([["B", 1]]);
  const changed = `\nMQAxAGFj\n=${"A".repeat(22)}==\n`;
  expect(owners(JSON.stringify(frameless(A)) + changed)).toEqual([["A", undefined]]);
});

test("a body comes once for each refused copy, and has the line of that copy's checksum", () => {
  const [{ line, text }] = salvage(A);
  expect(salvageUnread(noEnd(A) + noEnd(A) + JSON.stringify(frameless(A)))).toEqual([
    { line, text, refusal: 0 },
    { line: 2 * line, text, refusal: 1 },
  ]);
});

test("the options decide what is read", () => {
  const quoted = addMargin(A, "> ");
  expect([owners(quoted), owners(quoted, { strict: true })]).toEqual([[], [["A", 0]]]);
});
