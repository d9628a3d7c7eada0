import { expect, test } from "vitest";
import { KEY, NOTE } from "../../test/samples.js";
import { write } from "./write.js";

const rows = (kind, pairs) => pairs.map(([name, value], at) => ({ id: `${kind} ${at}`, name, value }));
const written = ({ object = undefined, compress = false, headers = [], fields = [] }) =>
  write({ object, compress, headers: rows("header", headers), fields: rows("field", fields) });
const faultsOf = ({ faults }) => [...faults].map(([id, { part, level, words }]) => `${id} ${part}, ${level}: ${words}`);

test("a draft becomes the codec's text", async () => {
  const fields = Object.entries({ words: "héllo", "key.bin": Uint8Array.from(KEY).buffer });
  expect(await written({ object: "NOTE", headers: [["Version", "1"]], fields })).toEqual({
    text: NOTE,
    faults: new Map(),
  });
});

test.each([
  [{ object: "MY-NOTE" }, /^label-row name, error: .*hyphen/],
  [{ object: "COMPRESSED X" }, /^label-row name, error: .*Tick Compress/],
  [{ headers: [["-A", "é"]] }, /^header 0 name, error/],
  [{ headers: [["A", "\x07"]] }, /^header 0 value, error: .*control character/],
  [{ fields: Array(2).fill(["a", ""]) }, /^field 1 name, error: .*twice/],
  [{ fields: [[" ", "a"]] }, /^field 0 name, error: Give this field a name/],
])("%j is not written, and the fault has its place", async (draft, fault) => {
  const result = await written(draft);
  expect([result.text, faultsOf(result)]).toEqual(["", [expect.stringMatching(fault)]]);
});

test.each([
  [{ object: "0", compress: true }, "BEGIN COMPRESSED 0-", /^label-row name, warning: .*Perl/],
  [{ headers: [["0", "a"]] }, "\n0: a\n", /^header 0 name, warning: Perl drops/],
  [{ headers: [["Version:", "1"]] }, "\nVersion:: 1\n", /^header 0 name, warning: .*colon/],
  [{ headers: [["Owner", "Zoë"]] }, "\nOwner: Zoë\n", /^header 0 value, warning: .*7-bit/],
])("%j is written, with a warning", async (draft, line, fault) => {
  const result = await written(draft);
  expect([result.text, faultsOf(result)]).toEqual([expect.stringContaining(line), [expect.stringMatching(fault)]]);
});

test("what only looks like those has no warning, since Perl reads it", async () => {
  const headers = Object.entries({ "00": "a", Count: "0", "dc:title": "a\tb" });
  expect(faultsOf(await written({ object: "0", headers }))).toEqual([]);
});
