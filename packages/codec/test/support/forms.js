import { expect, test } from "vitest";
import { unarmour } from "../../src/index.js";
import { MESSAGE, refusal } from "./reading.js";

export const crlf = (text) => text.replaceAll("\n", "\r\n");
export const smart = (text) => text.replaceAll("-----", "—–");
export const headersOf = (input) => Object.fromEntries(unarmour(input).headers);
export const repairsOf = (input, options) =>
  unarmour(input, options)
    .repairs.map(({ kind, line }) => `${kind}:${line}`)
    .sort()
    .join(" ");

/** Tests damaged forms of `CLEAN`. Each is a name, the text, and its repairs as "kind:line", in alphabetical order. */
export function testForms(forms) {
  test.each(forms)("%s: mended, reported, and refused by strict", (_, input, expected) => {
    const { repairs, ...message } = unarmour(input);
    expect(message).toEqual(MESSAGE);
    expect(repairsOf(input)).toBe(expected);
    expect(refusal(input, { strict: true })).toMatchObject({ code: "NOT_CANONICAL", line: repairs[0].line });
  });
}
