import { expect, test } from "vitest";
import { LITERALS, numbered } from "../../../../test/support/carriers.js";
import { addMargin, escapeAs } from "../../../../test/support/channels.js";
import { smart, testForms } from "../../../../test/support/forms.js";
import { frame } from "../../../../test/support/properties.js";
import { BODY, CLEAN, MESSAGE } from "../../../../test/support/reading.js";
import { unarmour, unarmourAll } from "../../../index.js";

testForms([
  ["JSON", `\n${JSON.stringify({ text: CLEAN })}`, "escapes:2"],
  ["JSON with every character escaped", `"${CLEAN.replace(/./gs, escapeAs)}"`, "escapes:1"],
  ["JSON with escaped slashes", JSON.stringify(CLEAN).replaceAll("/", "\\/"), "escapes:1"],
  ["JSON in JSON", JSON.stringify(JSON.stringify(CLEAN)), "escapes:1"],
  ["an unquoted .env value", `A=1\nKEY=${CLEAN.trim().replaceAll("\n", "\\n")}\nB=2\n`, "escapes:2"],
  ["console.log's literals", LITERALS["console.log"](CLEAN), "escapes:2"],
  ["Java's literals", LITERALS.Java(CLEAN), "escapes:1"],
  ["C's literals", LITERALS.C(CLEAN), "escapes:2"],
  ["a .properties value", LITERALS.properties(CLEAN), "escapes:1"],
  ["YAML's continuation lines", LITERALS["YAML in double quotes"](CLEAN), "escapes:1"],
]);

const SIGNED = "-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA1\n\n";

test("escapes are undone in their own line alone", () => {
  const literal = frame(BODY, "NOTE", "Path: C:\\new\n");
  const messages = unarmourAll(`${JSON.stringify([CLEAN, CLEAN])}\n"-----BEGIN FOO-----\\n"\n${literal}`);
  expect(messages.map(({ repairs }) => repairs.length)).toEqual([1, 1, 0]);
  expect(messages[2].headers.get("Path")).toBe("C:\\new");
});

test("an escaped BEGIN after a colon is not a header of the block before it", () => {
  const line = JSON.stringify({ text: smart(CLEAN) }).replace(/[—–]/g, escapeAs);
  expect(unarmour(SIGNED + line)).toMatchObject(MESSAGE);
});

test("an HTML entity in the margin does not make escaped dashes HTML", () => {
  expect(unarmour(JSON.stringify(addMargin(smart(CLEAN), "&gt; ")).replace(/[—–]/g, escapeAs))).toMatchObject(MESSAGE);
});

test("quotes show that a head is escaped, though no line end is", () => {
  const value = 'C:\\new "x"';
  const text = frame(BODY, "NOTE", `Path: ${value}\n`);
  for (const input of [JSON.stringify(text.split("\n"), null, 2), JSON.stringify(text.replaceAll("\n", " "))]) {
    expect(unarmour(input).headers.get("Path")).toBe(value);
  }
});

test("a backslash after the END line shows nothing", () => {
  const text = frame(BODY, "NOTE", "Path: C:\\new\n").trimEnd().replaceAll("\n", "\r\n");
  expect(unarmour(`${text} \\`).headers.get("Path")).toBe("C:\\new");
});

test("a line may go on after a backslash where the other line ends are real", () => {
  expect(unarmour(CLEAN.replace(/^.{69}(?=.)/gm, "$&\\\n"))).toMatchObject(MESSAGE);
});

test("literals may stand in literals", () => {
  const log = LITERALS["console.log"];
  expect(unarmour(log(log(CLEAN))).repairs).toEqual([{ kind: "escapes", line: 3 }]);
});

test("line numbers that start YAML's continuation lines by chance are no margin over them", () => {
  const yaml = JSON.stringify(numbered(CLEAN)).replace(/(?<=\\n {4,5})(?=3|10)/g, "\\\n  ");
  expect(yaml.split("\n")).toHaveLength(3);
  expect(unarmour(yaml)).toMatchObject(MESSAGE);
});
