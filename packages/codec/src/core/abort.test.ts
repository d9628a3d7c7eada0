import { getEventListeners, once } from "node:events";
import { createReadStream } from "node:fs";
import { createServer, request } from "node:http";
import { PassThrough } from "node:stream";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { armour, armourStream, repairStream, unarmourStream } from "../index.js";
import * as core from "./index.js";

const REASON = new Error("stop");
const TEXT = armour({ content: { a: new Uint8Array(1000) } });
const START = new TextEncoder().encode(TEXT.slice(0, 500));
const never = () => new Promise(() => {});
const missingFile = () => createReadStream(new URL("missing", import.meta.url));
/** `once` would listen for errors too. */
const closed = (stream) => new Promise((resolve) => (stream.closed ? resolve() : stream.on("close", resolve)));

async function drain(events) {
  const all = [];
  for await (const event of events) all.push(event);
  return all;
}

/** Only a turn of the event loop lets it abort. */
function abortedByTimer() {
  const controller = new AbortController();
  setTimeout(() => controller.abort(REASON));
  return controller.signal;
}

/** Each gives one piece and then stalls, and can say whether it has been released. */
const STALLED = {
  "a web stream"() {
    let reason: unknown;
    const cancel = (given) => {
      reason = given;
      return never();
    };
    const source = new ReadableStream({ start: (controller) => controller.enqueue(START), cancel });
    return [source, () => reason === REASON && !source.locked];
  },
  "a Node stream"() {
    const source = new PassThrough();
    source.write(START);
    return [source, () => source.destroyed];
  },
  "an iterator"() {
    const next = vi.fn(never).mockResolvedValueOnce({ value: START });
    const close = vi.fn(never);
    return [{ [Symbol.asyncIterator]: () => ({ next, return: close }) }, () => close.mock.calls.length === 1];
  },
};

describe.each([
  ["unarmourStream", unarmourStream],
  ["the core's unarmourStream", core.unarmourStream],
  ["repairStream", repairStream],
  ["armourStream", (stream, options) => armourStream({ content: { a: { size: TEXT.length, stream } } }, options)],
])("%s", (_, run) => {
  describe.each(Object.entries(STALLED))("rejects with the reason, and releases %s", (_, stalled) => {
    test.each([
      ["that has stalled", abortedByTimer],
      ["that it has not begun to read", () => AbortSignal.abort(REASON)],
    ])("%s", async (_, signal) => {
      const [source, released] = stalled();
      await expect(drain(run(source, { signal: signal(), keepGoing: true }))).rejects.toBe(REASON);
      expect(released()).toBe(true);
    });
  });

  test("gives nothing more after an abort, and closes a generator", async () => {
    let closed = false;
    async function* source() {
      try {
        yield Buffer.from(TEXT);
      } finally {
        closed = true;
      }
    }
    const controller = new AbortController();
    const events = run(source(), { signal: controller.signal });
    await events.next();
    await events.next();
    controller.abort(REASON);
    await expect(events.next()).rejects.toBe(REASON);
    expect(closed).toBe(true);
  });

  test("lets a timer end a source that never waits", async () => {
    function* endless() {
      for (;;) yield new Uint8Array(0);
    }
    await expect(drain(run(endless(), { signal: abortedByTimer() }))).rejects.toBe(REASON);
  });

  test("gives the same with a signal that never aborts, and leaves no listener on it", async () => {
    const { signal } = new AbortController();
    const pieces = [START, Buffer.from(TEXT.slice(START.length))];
    expect(await drain(run(pieces, { signal }))).toEqual(await drain(run(pieces)));
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  test("passes on the failure of its source", async () => {
    const source = new ReadableStream({ pull: (controller) => controller.error(REASON) });
    await expect(drain(run(source, { signal: new AbortController().signal }))).rejects.toBe(REASON);
  });

  // An error that nothing listens for would fail the whole run.
  test("outlives a file that fails to open after the abort", async () => {
    const file = missingFile();
    await expect(drain(run(file, { signal: AbortSignal.abort(REASON) }))).rejects.toBe(REASON);
    await closed(file);
    expect(file.errored.code).toBe("ENOENT");
  });

  test.each([
    ["has finished", () => ({ done: true }), undefined],
    ["has thrown", () => Promise.reject(REASON), REASON],
  ])("does not close an iterator that %s", async (_, last, expected) => {
    const next = vi.fn(last).mockResolvedValueOnce({ value: Buffer.from(TEXT) });
    const close = vi.fn().mockRejectedValue(new Error("closed twice"));
    const source = { [Symbol.asyncIterator]: () => ({ next, return: close }) };
    const events = run(source, { signal: new AbortController().signal });
    expect(
      await drain(events).then(
        () => undefined,
        (error) => error,
      ),
    ).toBe(expected);
    expect(close).not.toHaveBeenCalled();
  });

  test("refuses what is not a signal", async () => {
    await expect(drain(run([], { signal: new AbortController() }))).rejects.toMatchObject({ reason: "bad-argument" });
  });

  test("needs no timer without a signal", async () => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const pieces = Array.from(Buffer.from(TEXT), (byte) => Uint8Array.of(byte));
    expect((await drain(run(pieces))).length).toBeGreaterThan(1);
  });
});

const ZEROS = { content: { a: new Uint8Array(2 ** 25) }, compress: true };

test.each([
  ["inflating", () => armour(ZEROS), unarmourStream],
  ["inflating, in the core,", () => armour(ZEROS), core.unarmourStream],
  ["mending", () => encodeURIComponent(armour({ ...ZEROS, compress: false })), unarmourStream],
  ["writing", () => ({ ...ZEROS, compress: false }), armourStream],
])("a timer ends the work of %s one piece", async (_, make, run) => {
  const input = make();
  // Each step takes a millisecond by this clock. By the true one, a quick machine is done before a turn is due.
  let now = 0;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => now++);
  onTestFinished(() => clock.mockRestore());
  await expect(drain(run(input, { signal: abortedByTimer() }))).rejects.toBe(REASON);
});

test("the fields that were still to be written are released too", async () => {
  const [[first], [second, released]] = [STALLED["a web stream"](), STALLED["a Node stream"]()];
  const content = { first: { size: 9999, stream: first }, second: { size: 9999, stream: second } };
  await expect(drain(armourStream({ content }, { signal: abortedByTimer() }))).rejects.toBe(REASON);
  expect(released()).toBe(true);
});

test("a file that fails before its field's turn gives its error in that turn", async () => {
  const file = missingFile();
  const pieces = armourStream({ content: { first: "a", second: { size: 1, stream: file } } });
  await pieces.next();
  await closed(file);
  await expect(drain(pieces)).rejects.toMatchObject({ code: "ENOENT" });
});

test("a server can still answer a request that has stalled", async () => {
  const server = createServer(async (upload, response) => {
    const reason = await drain(unarmourStream(upload, { signal: abortedByTimer() })).catch((error) => error);
    response.writeHead(reason === REASON && upload.destroyed ? 408 : 500, { connection: "close" }).end();
  }).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  const upload = request({ host: "127.0.0.1", port: server.address().port, method: "POST" });
  upload.write(START);
  const [response] = await once(upload, "response");
  upload.destroy();
  expect(response.statusCode).toBe(408);
});
