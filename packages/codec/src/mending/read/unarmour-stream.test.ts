import { expect, test, vi } from "vitest";
import { addMargin, rewrap } from "../../../test/support/channels.js";
import { frame, repaired } from "../../../test/support/properties.js";
import { randomFrom } from "../../../test/support/random.js";
import { BODY, CLEAN, MESSAGE, onLine, VALUE } from "../../../test/support/reading.js";
import { gather } from "../../../test/support/verdicts.js";
import { armour, repairStream, unarmourStream } from "../../index.js";

const BAD = onLine(6, (line) => [...line].reverse().join(""));
const LONG = armour({ content: { a: randomFrom(1).bytes(500_000) } });

async function all(events) {
  const list = [];
  for await (const event of events) list.push(event);
  return list;
}

test("the events of a message end with its proof", async () => {
  const { content: _, ...envelope } = MESSAGE;
  expect(await all(unarmourStream(`\n${CLEAN}`))).toEqual([
    { type: "unproven-begin", line: 2, ...envelope },
    { type: "unproven-field", name: "a", size: 200 },
    { type: "unproven-data", bytes: VALUE },
    { type: "verified", line: 2, ...envelope, repairs: [], checksum: CLEAN.split("\n")[8].slice(1) },
  ]);
});

test("a bad message throws, or with keepGoing is one event among the rest", async () => {
  const text = CLEAN + BAD + CLEAN.slice(0, 200) + "\n".concat(CLEAN);
  await expect(all(unarmourStream(text))).rejects.toMatchObject({ code: "CHECKSUM_FAILED", line: 19 });
  const events = await all(unarmourStream(text, { keepGoing: true }));
  const verdicts = events
    .filter(({ type }) => !type.startsWith("unproven"))
    .map(({ type, error }) => error?.code ?? type);
  expect(verdicts).toEqual(["verified", "CHECKSUM_FAILED", "BREACHED_ARMOUR", "verified"]);
});

test("keepGoing reports a long message past a limit once, and reads the next", async () => {
  const events = await all(unarmourStream(LONG + CLEAN, { keepGoing: true, maxContentBytes: 1000 }));
  expect(events.map(({ type }) => type).filter((type) => !type.startsWith("unproven"))).toEqual([
    "refused",
    "verified",
  ]);
});

test("one cut anywhere changes nothing, even inside a CRLF, a UTF-16 unit or a surrogate pair", async () => {
  const text = addMargin(frame(BODY.subarray(0, 0), "NOTE", "Face: 😀\n"), "> ").replaceAll("\n", "\r\n");
  for (const input of [text, Buffer.from(text), Buffer.from(text, "utf16le")]) {
    const whole = await gather(unarmourStream(input));
    expect(whole[0].headers.get("Face")).toBe("😀");
    for (let at = 0; at <= input.length; at++) {
      expect(await gather(unarmourStream([input.slice(0, at), input.slice(at)]))).toEqual(whole);
    }
  }
});

test("a message is verified as soon as its END line has come", async () => {
  async function* socket() {
    yield CLEAN.replaceAll("\n", "\r\n");
    await new Promise(() => {});
  }
  let last = { type: "none" };
  for await (last of unarmourStream(socket())) if (last.type === "verified") break;
  expect(last.type).toBe("verified");
});

test("it pulls no faster than its consumer, and cancels a web stream when abandoned", async () => {
  let pulled = 0;
  const cancel = vi.fn();
  const pull = (controller) => controller.enqueue(LONG.slice(1000 * pulled, 1000 * ++pulled));
  const stream = new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
  for await (const event of unarmourStream(stream)) if (event.type === "unproven-data") break;
  expect([pulled, cancel.mock.calls.length, stream.locked]).toEqual([1, 1, false]);
});

test("content that inflates a thousandfold comes in small pieces", async () => {
  const text = armour({ content: { zeros: new Uint8Array(2 ** 23) }, compress: true });
  const sizes = (await all(unarmourStream(text))).map(({ bytes }) => bytes?.length ?? 0);
  expect(sizes.reduce((sum, size) => sum + size)).toBe(2 ** 23);
  expect(Math.max(...sizes)).toBeLessThan(2 ** 17);
});

test.each([
  ["length", "-----BEGIN X-----\n\n", `${"OTk5".repeat(19)}\n`],
  ["header", "-----BEGIN X-----\nA: ", "x"],
])("an endless %s is refused without waiting for an end", async (_, start, filler) => {
  function* endless() {
    yield start;
    for (;;) yield filler.repeat(1000);
  }
  await expect(all(unarmourStream(endless()))).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
});

test("a source's own error comes through, and wrong pieces are invalid", async () => {
  const error = new Error("disk on fire");
  await expect(all(unarmourStream(new ReadableStream({ pull: (stream) => stream.error(error) })))).rejects.toBe(error);
  for (const input of [[7], {}, null]) {
    await expect(all(unarmourStream(input))).rejects.toMatchObject({ code: "INVALID_INPUT" });
  }
});

test("repairStream gives back canonical text with the body untouched", async () => {
  const latin1 = frame(BODY, "NOTE", "Place: Malmö\n");
  const stored = armour({ content: { a: "a".repeat(999) }, compress: true, level: 0 });
  const text = latin1 + stored + LONG;
  expect(await repaired(repairStream(Buffer.from(addMargin(text, "> "), "latin1")))).toBe(text);
});

test("repairStream keeps the start of a body that was late to show itself ours", async () => {
  const sparse = rewrap(CLEAN, 1).replaceAll("\n", "\n".repeat(40));
  expect(await repaired(repairStream(sparse.match(/.{1,50}/gs)))).toBe(CLEAN);
});

test("repairStream says why Perl could not read a label", async () => {
  await expect(all(repairStream(frame(BODY, "X-509")))).rejects.toMatchObject({ reason: "bad-label" });
});

const UNPROVEN = ["unproven-begin", "unproven-field", "unproven-data"];

test.each([
  ["a certificate's start", "MIIBAAECAwQFBgc=", []],
  ["one digit", "MQ", []],
  ["a field that shows late", `M${" ".repeat(300)}QAxAGFi`, [...UNPROVEN, "refused"]],
])("a block with no checksum and %s gives the same events whole as a character at a time", async (_, body, types) => {
  const text = `-----BEGIN X-----\n\n${body}\n-----END X-----\n${frame("1\x001\0ab")}`;
  for (const pieces of [[text], [...text]]) {
    const events = await all(unarmourStream(pieces, { keepGoing: true }));
    expect(events.map(({ type }) => type)).toEqual([...types, ...UNPROVEN, "verified"]);
  }
});
