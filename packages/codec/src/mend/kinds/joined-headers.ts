// A guess at where each header starts, once nothing marks it.
import { literally } from "../characters.js";

/** A name is short. Text that goes on for longer with no colon is a sentence. */
const STARTS_WITH_NAME = /^[^:\n]{1,200}:/;
/** With no space before it, a name is taken to be one capitalised word, or several with hyphens: `Content-Type`. */
const CAPITALISED_NAME = "[A-Z][a-z\\d]{1,40}(?:-[A-Z][a-z\\d]{0,40}){0,4}: ";

/** The header lines in the text between a BEGIN line and a body. Undefined if that reads as a sentence. */
export function splitHeaders(joined: string, separator: string): string | undefined {
  const mark = literally(separator.trim());
  const text = joined.replace(new RegExp(`^${mark}|(?:${mark}){1,2}$`, "g"), "").trim();
  if (text === "") return "";
  if (!STARTS_WITH_NAME.test(text)) return undefined;
  const spaced = (separator === "\xa0" ? text.replaceAll(separator, " ") : text).replaceAll("\n", " ");
  const lines = /^\s/.test(separator) ? atWords(spaced) : atNames(spaced, mark);
  return lines.map((line) => `${line.trimEnd().replace(/^[^:]*:$/, "$& ")}\n`).join("");
}

/** A word that ends with a colon starts a header, unless it stands where a value must. */
function atWords(text: string): string[] {
  const starts: number[] = [];
  let valueAt: number | undefined;
  for (const { 0: word, index } of text.matchAll(/\S+/g)) {
    const named = word.length > 1 && word.indexOf(":") === word.length - 1;
    if (starts.length === 0 || (named && valueAt !== undefined && index !== valueAt)) {
      starts.push(index);
      valueAt = undefined;
    }
    if (word.includes(":")) valueAt ??= index + word.length + 1;
  }
  return starts.map((start, index) => text.slice(start, starts[index + 1]));
}

/** A capitalised name after `mark` starts a header, once the first one has a value. */
function atNames(text: string, mark: string): string[] {
  const value = text.search(/(?<=: .)|$/);
  const [first, ...others] = text.slice(value - 1).split(new RegExp(`(?<=[^-])${mark}(?=${CAPITALISED_NAME})`));
  return [text.slice(0, value - 1) + first, ...others];
}
