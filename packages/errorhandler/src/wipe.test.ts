import { runInNewContext } from "node:vm";
import { expect, test, vi } from "vitest";
import { wipe } from "./index.js";

const secret = () => new Uint8Array(8).fill(7);
const zeros = new Uint8Array(8);

test.each([
  ["Uint8Array", (bytes) => bytes],
  ["Buffer", (bytes) => Buffer.from(bytes.buffer)],
  ["BigInt64Array", (bytes) => new BigInt64Array(bytes.buffer)],
  ["DataView", (bytes) => new DataView(bytes.buffer)],
  ["ArrayBuffer", (bytes) => bytes.buffer],
  ["map key", (bytes) => new Map([[bytes, 1]])],
  ["symbol-keyed property", (bytes) => ({ [Symbol("key")]: bytes })],
  ["frozen collection", (bytes) => Object.freeze([Object.freeze({ bytes })])],
  ["collection of another realm", (bytes) => runInNewContext("new Map([[1, { a: new Set([bytes]) }]])", { bytes })],
])("the bytes of a %s become zeros", (_, hold) => {
  const bytes = secret();
  wipe(hold(bytes));
  expect(bytes).toEqual(zeros);
});

test("a view's neighbours are spared", () => {
  const bytes = secret();
  wipe(bytes.subarray(1, 3), new DataView(bytes.buffer, 6, 1));
  expect([...bytes]).toEqual([7, 0, 0, 7, 7, 7, 0, 7]);
});

test("collections are entered and then emptied, cycles included", () => {
  const bytes = secret();
  const set = new Set([bytes]);
  const map = new Map([["set", set]]);
  const record = { map };
  const list = [record];
  record.list = list;
  wipe(list);
  expect([bytes, set.size, map.size, record, list]).toEqual([zeros, 0, 0, {}, []]);
});

test("deep nesting does not overflow the stack", () => {
  const bytes = secret();
  wipe(Array.from({ length: 50_000 }).reduce((inner) => [inner], bytes));
  expect(bytes).toEqual(zeros);
});

test("a disposer is called once, and an instance is otherwise left to it", () => {
  class Key {
    bytes = secret();
    [Symbol.dispose] = vi.fn();
  }
  const key = new Key();
  wipe(key, [key]);
  expect(key[Symbol.dispose]).toHaveBeenCalledOnce();
  expect(key.bytes).toEqual(secret());
});

test("awkward values neither throw nor spare the others", () => {
  const detached = secret();
  structuredClone(detached.buffer, { transfer: [detached.buffer] });
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  const fail = () => {
    throw new Error("no");
  };
  const [inside, after] = [secret(), secret()];
  const hostile = Object.defineProperty({ [Symbol.dispose]: fail, inside }, "trap", { get: fail });
  wipe(detached, detached.buffer, revoked.proxy, hostile, null, undefined, after);
  expect([inside, after]).toEqual([zeros, zeros]);
});
