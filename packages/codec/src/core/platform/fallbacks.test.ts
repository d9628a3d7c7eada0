// Each test cripples a Node process of its own, and runs the built codec in it.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { frame, textOf } from "../../../test/support/properties.js";
import { randomFrom } from "../../../test/support/random.js";
import { armour, armourStream } from "../../index.js";

const CODEC = new URL("../../../dist/index.js", import.meta.url);

/** What `expression` gives after `setup`. It may use `codec` and `input`. */
function runAfter(setup, expression, input = null) {
  const script = `
    const input = JSON.parse(process.getBuiltinModule("node:fs").readFileSync(0, "utf8"));
    ${setup};
    const codec = await import("${CODEC}");
    console.log(JSON.stringify(await (${expression})));`;
  const options = { input: JSON.stringify(input), maxBuffer: 2 ** 24 };
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "--eval", script], options).toString());
}

const value = randomFrom(1).text(["a", "bc", "d\n"], 100_000);
const READ_EACH = "[...codec.unarmourEach(input)].map(({ message, error }) => error?.code ?? message)";
const json = (text, compress) => ({ object: "DATA", compress, headers: {}, content: { a: { text } } });

const FIPS = 'process.getBuiltinModule("node:crypto").setFips(true)';

const changeZlib = (change) => `
  const zlib = process.getBuiltinModule("node:zlib");
  const { createInflate } = zlib;
  Object.defineProperty(zlib, "createInflate", {
    value(options) { const engine = createInflate(options); ${change}; return engine; },
  })`;

test.each([1, 20_000, value.length])("in FIPS mode %i bytes are written, read and checked", async (size) => {
  const message = { content: { a: value.slice(0, size) } };
  const text = await textOf(armourStream(message));
  expect(runAfter(FIPS, "codec.armour(input)", message)).toBe(text);
  const results = runAfter(FIPS, READ_EACH, text + text.replace(/^=.{22}/m, `=${"A".repeat(22)}`));
  expect(results).toEqual([json(message.content.a, false), "CHECKSUM_FAILED"]);
});

test.each([
  ["has no _writeState", "delete engine._writeState"],
  ["has no _handle", "delete engine._handle"],
  ["has a _writeState that is never written", "engine._writeState = new Uint32Array(2)"],
  ["has no writeSync", "engine._handle.writeSync = undefined"],
  ["has a writeSync that does nothing", "engine._handle.writeSync = () => {}"],
  ["has a reset that does nothing", "engine._handle.reset = () => {}"],
  ["tells its stream of errors, and not us", "Object.defineProperty(engine._handle, 'onerror', { set() {} })"],
  ["cannot be made", "throw new Error('not implemented')"],
])("where a zlib stream %s, good messages are read and bad ones refused", (_, change) => {
  const good = armour({ content: { a: value }, compress: true });
  const results = runAfter(changeZlib(change), READ_EACH, good + frame("not zlib", "COMPRESSED DATA") + good);
  expect(results).toEqual([json(value, true), "BAD_COMPRESSION", json(value, true)]);
});

test("without WeakRef a long message is written", () => {
  const message = { content: { a: value } };
  expect(runAfter("delete globalThis.WeakRef", "codec.armour(input)", message)).toBe(armour(message));
});

const LOADED = `["fflate", "noble"].filter((name) =>
  Object.keys(process.getBuiltinModule("node:module")._cache).some((file) => file.includes(name)))`;

test.each([
  ["an ordinary process", [], ""],
  ["FIPS mode", ["noble"], FIPS],
  ["a zlib without its handle", ["fflate"], changeZlib("delete engine._handle")],
])("%s loads these fallbacks and no other: %j", (_, loaded, setup) => {
  const roundTrip = 'codec.unarmour(codec.armour({ content: { a: "b" }, compress: true }))';
  expect(runAfter(setup, `[${LOADED}, (${roundTrip}, ${LOADED})]`)).toEqual([[], loaded]);
});
