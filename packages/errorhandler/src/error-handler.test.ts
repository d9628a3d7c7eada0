import { expect, test } from "vitest";
import { ErrorHandler } from "./index.js";

class Lock extends ErrorHandler {
  open(key) {
    return key[0] === 1 ? "open" : this.error("Wrong key.", key);
  }
}

test("a failing method gives undefined, sets the string and wipes its secrets", () => {
  const lock = new Lock();
  const key = Uint8Array.of(2, 3);
  expect(lock.errstr()).toBe("");
  expect(lock.open(key)).toBeUndefined();
  expect(lock.errstr()).toBe("Wrong key.");
  expect(lock.lastError.message).toBe("Wrong key.");
  expect([...key]).toEqual([0, 0]);
});

test("success keeps the string, a later failure replaces it, and errstrrst clears it", () => {
  const lock = new Lock();
  lock.error("first");
  lock.open([1]);
  expect(lock.errstr()).toBe("first");
  lock.error("second");
  expect(lock.errstr()).toBe("second");
  lock.errstrrst();
  expect([lock.errstr(), lock.lastError]).toEqual(["", undefined]);
});

test("prefixes stack, and leave the recorded error alone", () => {
  const handler = new ErrorHandler();
  const error = new RangeError("too big");
  handler.error(error);
  expect(handler.errprefix("key")).toBeUndefined();
  handler.errprefix("load");
  expect(handler.errstr()).toBe("load: key: too big");
  expect(handler.lastError).toBe(error);
  expect(error.message).toBe("too big");
});

test("state is per instance", () => {
  new Lock().error("mine");
  expect(new Lock().errstr()).toBe("");
});

test.each([
  [404, "404"],
  [undefined, "undefined"],
  [null, "null"],
  [Symbol("odd"), "Symbol(odd)"],
  [{ toString: () => "mine" }, "mine"],
  [Object.create(null), "a value that cannot be shown was thrown"],
])("thrown value %# becomes the cause of an Error, and the secrets are wiped", (thrown, text) => {
  const handler = new ErrorHandler();
  const record = { Message: "hello", Key: Uint8Array.of(1) };
  const { Key } = record;
  handler.error(thrown, record);
  expect(handler.lastError).toBeInstanceOf(Error);
  expect([handler.errstr(), handler.lastError.cause, record, Key[0]]).toEqual([text, thrown, {}, 0]);
});
