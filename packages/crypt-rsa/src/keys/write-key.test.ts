import { execFileSync, spawnSync } from "node:child_process";
import { createPublicKey } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { errorOf, keyOf, numbersOf, otherToolsFile } from "../../test/support.js";
import { readKey, writeKey } from "../index.js";

const key = keyOf(389);
const halves = [key, createPublicKey(key)];
const pieces = ["'", '"', "\\", "$x", "@y", "$\x7b\\ die}", "@{[ die ]}", "\r\n", "\0", "ë", "😀", "41", "}", " => "];
const identities = [
  ...fc.sample(fc.string({ unit: fc.constantFrom(...pieces) }), { seed: 1, numRuns: 60 }),
  writeKey(keyOf(384)),
  keyOf(384).export({ type: "pkcs8", format: "pem" }).replaceAll("\n", " "),
];

test("the key is read back, whatever the identity says", () => {
  for (const identity of [undefined, ...identities])
    for (const half of halves) expect(numbersOf(readKey(writeKey(half, { identity })))).toEqual(numbersOf(half));
});

test.skipIf(spawnSync("perl", ["-v"]).error && !process.env.REQUIRE_PERL)("Perl takes any identity for text", () => {
  const input = identities.map((identity) => writeKey(key, { identity })).join("\0");
  const script = '$/ = "\\0"; while (<STDIN>) { chomp; print unpack("H*", eval->{Identity} // die), " " }';
  const hex = identities.map((identity) => `${Buffer.from(identity).toString("hex")} `);
  expect(execFileSync("perl", ["-e", script], { input, encoding: "utf8" })).toBe(hex.join(""));
});

test("the public file has no secret", () => {
  expect(writeKey(halves[1]).match(/\d{6,}/g)).toEqual([String(numbersOf(key).n)]);
});

test.each([
  ["three primes", () => writeKey(readKey(otherToolsFile("three-primes"))), "BAD_KEY"],
  ["a file in place of a key", () => writeKey("key"), "BAD_KEY"],
  ["an identity that is no string", () => writeKey(key, { identity: 7 }), "INVALID_INPUT"],
])("%s is refused", (_, run, code) => {
  expect(errorOf(run).code).toBe(code);
});
