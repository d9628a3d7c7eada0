import { describe, expect, test } from "vitest";
import { base64 } from "../../../test/support/carriers.js";
import { EVERYDAY } from "../../../test/support/channels.js";
import { CERTIFICATES, MENTIONS } from "../../../test/support/neighbours.js";
import { frame } from "../../../test/support/properties.js";
import { BODY, CLEAN, refusal } from "../../../test/support/reading.js";
import { armour, unarmour, unarmourEach, unarmourStream } from "../../index.js";

const logged = (text) => `Jan  2 10:00:01 host app[3]: ${text}\n`;
const outline = (text) => [...unarmourEach(text)].map(({ message, error }) => error?.reason ?? message.object);

/** How many messages have been given when the stream asks for more than `text`. */
async function givenAtOnce(text) {
  let [given, atOnce] = [0, 0];
  async function* log() {
    yield text;
    atOnce = given;
  }
  for await (const { type } of unarmourStream(log())) if (type === "verified") given++;
  return atOnce;
}

describe("in a live log", () => {
  const WAYS = { plain: EVERYDAY.plain, syslog: EVERYDAY.syslog, JSON: EVERYDAY.JSON, Base64: btoa };

  async function expectAtOnce(others, message) {
    for (const before of others.flatMap((other) => Object.values(WAYS).map((way) => logged(way(other)))))
      for (const count of [1, 2]) expect(await givenAtOnce(before.repeat(count) + logged(message)), before).toBe(1);
  }

  test.each(["plain", "syslog", "JSON"])("a message is not held back by what came before it: %s", (way) =>
    expectAtOnce([...MENTIONS, CERTIFICATES[0]], WAYS[way](CLEAN)),
  );

  test("nor is one under Base64, after a sentence or a whole block", () =>
    expectAtOnce([MENTIONS[0], MENTIONS[3], MENTIONS.at(-1), CERTIFICATES[0]], btoa(CLEAN)));
});

test("a message under Base64 in a field or a header does not end the one that holds it", () => {
  const inner = armour({ object: "INNER", content: {} });
  const headers = { Long: "x ".repeat(400).trim() };
  for (const outer of [
    armour({ headers, content: { inner } }),
    armour({ headers, content: { inner }, compress: true, level: 0 }),
    armour({ headers: { Inner: btoa(inner) }, content: { a: "b" } }),
    ...["BEGIN", "END"].map((word) =>
      armour({ headers: { Frame: `-----${word} NOTE-----`, Inner: btoa(inner) }, content: { a: "b" } }),
    ),
  ]) {
    const inLog = (text) => text.replace(/.*\n/g, "host app: $&");
    for (const carry of [...Object.values(EVERYDAY), inLog]) expect(outline(carry(outer))).toEqual(["DATA"]);
    for (const carry of [EVERYDAY.CRLF, EVERYDAY.JSON, EVERYDAY.HTML, inLog])
      expect(outline(carry(`It is ${outer}`))).toEqual(["DATA"]);
  }
});

test("a BEGIN in the header of a message under Base64 is not read again from the next block", () => {
  const text = base64(frame("", "OUTER", "Start: -----BEGIN NOTE-----\n"));
  expect(outline(`${text}\n${btoa(MENTIONS[0].repeat(2))}\n`)).toEqual(["OUTER"]);
});

describe("with more than a window of lines after it", () => {
  const lines = (line) => line.repeat(1.2e6 / line.length);

  test.each([
    ["expected -----BEGIN PRIVATE KEY-----\n", "INFO: served\n"],
    ["-----BEGIN PRIVATE KEY-----\n", "10:00:01 INFO request: served\n"],
  ])("%j has no verdict", (mention, line) => {
    expect(refusal(mention + lines(line)).code).toBe("NO_MESSAGE");
    expect(outline(CLEAN + mention + lines(line) + CLEAN.replace("BEGIN", ""))).toEqual(["NOTE", "lost-begin-line"]);
  });

  test("a head is refused as too long only if it is ours", () => {
    const headers = lines("A: x\n");
    expect(unarmour(`-----BEGIN X-----\n${headers}${CLEAN}`).object).toBe("NOTE");
    for (const carry of [EVERYDAY.plain, EVERYDAY.quoted]) {
      const [first, second, ...others] = unarmourEach(carry(frame(BODY, "X", headers)) + CLEAN);
      expect([first.line, first.error.reason, second.message.object, others]).toEqual([1, "head-too-long", "NOTE", []]);
    }
  });
});
