// Header lines that are not `Name: value`, each name once.
import { parseHead } from "../../../core/parse/parser.js";
import type { Draft } from "../draft.js";
import type { Mender } from "../mender.js";

/** `Version:1` and `Version:`, but not `https://` or `Crypt::RSA`. */
const TIGHT = /^([^:]+):(?!:|\/\/)[\t\xa0]?/;
const SPACED = /^([^\s:][^:]*|[^\s:]\S*): /; // `Made By: `, `dc:title: `
/** A line this long may have been wrapped. */
const LONG_LINE = 60;

const indentOf = (line: string): number => line.search(/[^ \t]|$/);

/** The name that starts this line, and the position of its value; or undefined if it goes on from the line before. */
function split(line: string, previous: string | undefined): [name: string, valueAt: number] | undefined {
  const spaced = SPACED.exec(line);
  if (spaced) return [spaced[1] as string, spaced[0].length];
  const tight = TIGHT.exec(line);
  const wrapped =
    previous !== undefined && SPACED.test(previous) && (previous.length >= LONG_LINE || /[^:] $/.test(previous));
  return tight && !(wrapped && line !== tight[0]) ? [tight[1] as string, tight[0].length] : undefined;
}

/** A line that goes on is joined with a space, and the values of one name with a comma. */
function rewrite(lines: string[]): string {
  const values = new Map<string, string[]>();
  const indent = indentOf(lines[0] ?? "");
  let value: string[] | undefined;
  for (const [index, line] of lines.entries()) {
    const text = line.slice(indentOf(line));
    const [name, valueAt] = (indentOf(line) <= indent && split(text, lines[index - 1])) || [];
    if (name !== undefined) {
      value = values.get(name) ?? [];
      values.set(name, value);
      value.push(value.length > 0 ? ", " : "", text.slice(valueAt));
    } else if (value) {
      const before = (value.pop() as string).trimEnd();
      value.push(before, before === "" ? "" : " ", text);
    } else return lines.map((each) => `${each}\n`).join("");
  }
  return Array.from(values, ([name, parts]) => `${name}: ${parts.join("")}\n`).join("");
}

/** The parser knows which line is the first that is not canonical. */
function place({ text, frame }: Draft): number {
  const stop = parseHead(text, frame.begin?.start ?? 0);
  return typeof stop === "number" ? Math.max(stop, frame.head) : frame.head;
}

export const headers: Mender = {
  kind: "headers",
  place,
  mend(draft) {
    const { head, body } = draft.frame;
    const lines = draft.text.slice(head, body);
    return lines.endsWith("\n\n") ? draft.splice(head, body - 1, rewrite(lines.slice(0, -2).split("\n"))) : draft;
  },
};
