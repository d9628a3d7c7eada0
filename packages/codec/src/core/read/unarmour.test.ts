import { describe, expect, onTestFinished, test, vi } from "vitest";
import { platform } from "#platform";
import { shareOf } from "../../../test/support/effort.js";
import { frame } from "../../../test/support/properties.js";
import { cut, randomFrom, randomMessage } from "../../../test/support/random.js";
import { BODY, CLEAN, MESSAGE, onLine } from "../../../test/support/reading.js";
import { gather, mutate } from "../../../test/support/verdicts.js";
import * as main from "../../index.js";
import * as core from "../index.js";

const bytesOf = (binary) => Buffer.from(binary, "latin1");

async function outcome(read) {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof main.ArmourError)) throw error;
    return { code: error.code, reason: error.reason, line: error.line };
  }
}

async function verifiedIn(events) {
  const all = [];
  for await (const event of events) if (event.type === "verified") all.push(event);
  return all;
}

/**
 * What the core makes of `input`, which must be the same whole, in pieces and a byte at a time. If it is accepted, the
 * main entry must read the same in each of those ways. Its `unarmour` would only ask the core.
 */
async function read(input, options, random = randomFrom(1)) {
  const verdict = await outcome(() => core.unarmourAll(input, options));
  const accepted = Array.isArray(verdict);
  const why = JSON.stringify(input.toString("latin1").slice(0, 2000));
  if (accepted) expect(await outcome(() => main.unarmourAll(input, options)), why).toEqual(verdict);
  for (const longest of input.length < 1500 ? [1, 90] : [900]) {
    const pieces = [...cut(input, random, longest)];
    expect(await outcome(() => gather(core.unarmourStream(pieces, options))), why).toEqual(verdict);
    if (!accepted) continue;
    const events = await verifiedIn(core.unarmourStream(pieces, options));
    expect(await verifiedIn(main.unarmourStream(pieces, options)), why).toEqual(events);
  }
  return verdict;
}

const seeds = (count) => Array.from({ length: shareOf(count) }, (_, seed) => randomFrom(seed));
const space = (random) => random.text(" \t\n\n\r\r\f\v", random.below(6));

describe("on seeded cases,", () => {
  test("all that we write is read, with any white space around it", async () => {
    for (const random of seeds(80)) {
      const messages = Array.from({ length: 1 + random.below(3) }, () => randomMessage(random));
      const text = messages.map((message) => space(random) + core.armour(message)).join("");
      const input = random.pick(["", "\ufeff"]) + (random.oneIn(3) ? text.slice(0, -1) : text + space(random));
      const verdict = await read(random.oneIn(2) ? input : Buffer.from(input), undefined, random);
      expect(verdict).toEqual(messages.map((message) => ({ ...message, repairs: [] })));
    }
  });

  test("a changed text is refused, or read as the main entry reads it", async () => {
    const codes = new Set();
    for (const random of seeds(500)) {
      const message = { ...randomMessage(random), content: { a: random.bytes(random.below(120)) } };
      const verdict = await read(mutate(core.armour(message).repeat(1 + random.below(2)), random), undefined, random);
      codes.add(verdict.code);
    }
    expect([...codes]).toEqual(expect.arrayContaining([undefined, "NOT_CANONICAL", "BREACHED_ARMOUR"]));
  });

  test("so is a head made of what the main entry looks out for", async () => {
    const frameParts = ["-----BEGIN ", "-----END ", "--", "-----", "BEGIN", "END ", "COMPRESSED ", "\xe2\x80\x94"];
    const parts = [...frameParts, "A", "A", " ", "\t", ": ", "a\0b\0c\0", "\xe9", "\xc2\xa0", "%2D", "\\n", "QkVHSU"];
    let accepted = 0;
    for (const random of seeds(500)) {
      const words = () => random.text(parts, random.below(5));
      const headers = Array.from({ length: random.below(3) }, (_, index) => `H${index}${words()}: ${words()}\n`);
      const text = frame(BODY.subarray(0, random.pick([0, 999])), words(), headers.join(""));
      if (Array.isArray(await read(bytesOf(text.repeat(2)), undefined, random))) accepted++;
    }
    expect(accepted).toBeGreaterThan(shareOf(150));
  });
});

test.each([
  ["prose", "Dear all,", 1],
  ["prose before", `\n\nDear all,\n${CLEAN}`, 3],
  ["prose after", `${CLEAN}\r\nBye\n`, 12],
  ["git's conflict markers after", `${CLEAN}=======\n${CLEAN}>>>>>>> topic\n`, 11],
  ["git's conflict markers inside", onLine(6, (line) => `=======\n${line}`), 6],
  ["a second BOM", `${CLEAN}\ufeff${CLEAN}`, 11],
  ["half a character after", `${CLEAN}\ud83d`, 11],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n"), 1],
  ["UTF-16", Buffer.from(CLEAN, "utf16le"), 1],
  ["UTF-16 in a header", onLine(3, () => "Name: a\0b\0c\0d\0e\0f\0"), 3],
  ["an indent", CLEAN.replace(/^/gm, "  "), 2],
  ["joined lines", CLEAN.replaceAll("\n", " "), 1],
  ["a repeated header", onLine(3, () => "Version: 2"), 3],
  ["a certificate", "-----BEGIN CERTIFICATE-----\nMIIBAAEC\n-----END CERTIFICATE-----\n", 2],
  ["a stray character", onLine(6, (line) => `*${line.slice(1)}`), 6],
  ["a lost character", onLine(6, (line) => line.slice(1)), 6],
  ["a long line", onLine(6, (line) => line + line), 6],
  ["a line after a short one", onLine(6, (line) => line.slice(4)), 7],
  ["spare bits", frame("1\x000\0a").replace("E=\n", "F=\n"), 3],
  ["no checksum", CLEAN.replace(/^=.*\n/m, ""), 9],
  ["another END label", CLEAN.replace("END NOTE", "END MEMO"), 10],
  ["a space after the END line", `${CLEAN.trimEnd()} \n`, 10],
  ["no LF between two messages", CLEAN.trimEnd() + CLEAN, 10],
  ["a cut message before a whole one", `${CLEAN.split("\n", 6).join("\n")}\n${CLEAN}`, 7],
])("%s is not canonical", async (_, input, line) => {
  expect(await read(input)).toEqual({ code: "NOT_CANONICAL", reason: "not-canonical", line });
});

test.each([1, 2, 4, 5, 8, 9, 10])("a CR at the end of line %i is named", async (line) => {
  const text = onLine(line, (words) => `${words}\r`);
  for (const pieces of [[text], [...text], [text.slice(0, text.indexOf("\r") + 2)]]) {
    const refusal = { code: "NOT_CANONICAL", line, message: expect.stringContaining("LF line ends, not CRLF") };
    await expect(gather(core.unarmourStream(pieces))).rejects.toMatchObject(refusal);
  }
});

test("a CR is not blamed for a fault that comes before it", () => {
  expect(() => core.unarmour("Dear all,\r\n")).toThrow("expected a BEGIN line");
});

test.each([0, 1, 2, 50])("a message with %i bytes of value is breached wherever it stops early", async (size) => {
  const text = core.armour({ headers: { To: "a: b" }, content: { a: new Uint8Array(size) } });
  for (let length = 1; length < text.length - 1; length++) {
    const start = text.slice(0, length);
    const reason = length < text.indexOf("-----END") ? "cut-short" : "no-end-line";
    expect(await read(start)).toEqual({ code: "BREACHED_ARMOUR", reason, line: start.split("\n").length });
  }
});

test.each([
  ["cut-short", 101],
  ["cut-short", CLEAN.indexOf("-----END") - 9],
  ["no-end-line", -3],
])("a cut message is refused as %s even if an LF has been added", async (reason, length) => {
  expect(await read(`${CLEAN.slice(0, length)}\n`)).toMatchObject({ code: "BREACHED_ARMOUR", reason });
});

const HEAD_BYTES = "NOTE".length + "Version: 1\nComment: two words\n".length;

test.each([
  ["empty-input", ""],
  ["no-begin-line", " \n"],
  ["checksum-mismatch", CLEAN + CLEAN.replace(/^=.{4}/m, "=AAAA")],
  ["bad-zlib-stream", frame(BODY, "COMPRESSED NOTE")],
  ["bad-record", `\n${frame("1\x009\0ab")}`],
  ["content-too-long", CLEAN, { maxContentBytes: 199 }],
  ["content-too-long", core.armour({ content: { a: new Uint8Array(2 ** 19) } }).slice(0, -99), { maxContentBytes: 1 }],
  ["too-many-fields", CLEAN, { maxFields: 0 }],
  ["head-too-long", CLEAN, { maxHeaderBytes: HEAD_BYTES - 1 }],
  ["head-too-long", `-----BEGIN ${"A".repeat(2 ** 21)}`],
  ["bad-argument", CLEAN, { maxFields: -1 }],
])("%s is refused as the main entry refuses it", async (reason, text, options) => {
  const refusal = await outcome(() => main.unarmourAll(text, options));
  expect([refusal.reason, await read(text, options)]).toEqual([reason, refusal]);
});

test("a message may just reach each limit, which holds for the whole call", async () => {
  const limits = { maxContentBytes: 200, maxFields: 1, maxHeaderBytes: HEAD_BYTES };
  expect(await read(CLEAN, limits)).toEqual([{ ...MESSAGE, repairs: [] }]);
  expect(await outcome(() => core.unarmourAll(CLEAN + CLEAN, limits))).toMatchObject({ reason: "content-too-long" });
});

test("unarmour takes one message, and only text", async () => {
  expect(JSON.stringify(core.unarmour(CLEAN))).toBe(JSON.stringify(main.unarmourAll(CLEAN)[0]));
  expect(await outcome(() => core.unarmour(CLEAN + CLEAN))).toMatchObject({ code: "MULTIPLE_MESSAGES", line: 11 });
  expect(await outcome(() => core.unarmour(null))).toMatchObject({ code: "INVALID_INPUT" });
});

test("heads that are long, or not ASCII, are read as the main entry reads them", async () => {
  const long = core.armour({ object: "A".repeat(70_000), headers: { B: "-----BEGIN ".repeat(7000) }, content: {} });
  expect((await read(long))[0].object).toHaveLength(70_000);
  const headers = "Latin: \xe9\nUTF-8: \xc3\xa9\nMark: \xef\xbf\xbd\nBoth: \xef\xbf\xbd\xe9\nNUL: a\0\n";
  const [message] = await read(bytesOf(frame(BODY, "NOTE", headers)));
  expect([...message.headers.values()]).toEqual(["é", "é", "\ufffd", "\xef\xbf\xbdé", "a\0"]);
});

describe("a stream", () => {
  function* thenFails(text) {
    yield* text;
    throw new Error("it asked for more");
  }

  test("gives its verdict on a message without waiting for what follows", async () => {
    const text = core.armour({ headers: { Long: "x".repeat(20_000) }, content: {} });
    const events = core.unarmourStream(thenFails(text));
    expect([(await events.next()).value.type, (await events.next()).value.type]).toEqual([
      "unproven-begin",
      "verified",
    ]);
  });

  test.each([
    ["prose", "Dear all,"],
    ["a head with CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["a line that does not end", CLEAN.slice(0, 100) + "A".repeat(200)],
  ])("refuses %s without waiting for its end", async (_, text) => {
    expect(await outcome(() => gather(core.unarmourStream(thenFails(text))))).toMatchObject({ code: "NOT_CANONICAL" });
  });

  test("verifies a good message before it refuses what follows", async () => {
    const types = [];
    const refusal = await outcome(async () => {
      for await (const { type } of core.unarmourStream(`${CLEAN}Bye`)) types.push(type);
    });
    expect([types.at(-1), refusal.code]).toEqual(["verified", "NOT_CANONICAL"]);
  });
});

/** The characters that patterns and the Base64 decoder are given, for each character of `text`. */
async function workPerCharacter(text, pieces) {
  let work = 0;
  const { exec } = RegExp.prototype;
  const { decodeBase64 } = platform;
  onTestFinished(() => vi.restoreAllMocks());
  vi.spyOn(platform, "decodeBase64").mockImplementation((base64, ...rest) => {
    work += base64.length;
    return decodeBase64(base64, ...rest);
  });
  // A spy would call patterns of its own. A sticky pattern is charged only for what it matches.
  RegExp.prototype.exec = function (subject) {
    const match = exec.call(this, subject);
    work += this.sticky ? 1 + (match?.[0].length ?? 0) : subject.length;
    return match;
  };
  try {
    await verifiedIn(core.unarmourStream(pieces));
  } finally {
    RegExp.prototype.exec = exec;
  }
  return work / text.length;
}

const EMPTY = core.armour({ content: {} });

test.each([
  ["a long label", core.armour({ object: "A".repeat(10_000), content: {} })],
  ["many headers", core.armour({ headers: Array.from({ length: 3000 }, (_, at) => [`H${at}`, ""]), content: {} })],
  ["tiny messages", EMPTY.repeat(300)],
  ["tiny messages with an LF wherever a full line would end", EMPTY.padEnd(154, "\n").repeat(200)],
])("no part of %s is gone over more than a few times, however it is cut", async (_, text) => {
  for (const pieces of [[text], text.split(/(?<=\n)/), [...text]]) {
    expect(await workPerCharacter(text, pieces)).toBeLessThan(12);
  }
});
