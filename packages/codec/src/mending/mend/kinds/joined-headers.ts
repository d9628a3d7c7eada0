// A guess at where each header starts, once nothing marks it.

/** A name is short. Text that goes on for longer with no colon is a sentence. */
const STARTS_WITH_NAME = /^[^:\n]{1,200}:/;
/** With no space before it, a name is taken to be one capitalised word, or several with hyphens: `Content-Type`. */
const CAPITALISED_NAME = /(?=[A-Z][a-z\d]{1,40}(?:-[A-Z][a-z\d]{0,40}){0,4}: )/g;

/** The header lines in the text between a BEGIN line and a body. Undefined if that reads as a sentence. */
export function splitHeaders(joined: string, separator: string): string | undefined {
  const mark = separator.trim();
  const text = withoutOuter(mark, joined).trim();
  if (text === "") return "";
  if (!STARTS_WITH_NAME.test(text)) return undefined;
  const spaced = (separator === "\xa0" ? text.replaceAll(separator, " ") : text).replaceAll("\n", " ");
  const lines = /^\s/.test(separator) ? atWords(spaced) : atNames(spaced, mark);
  return lines.map((line) => `${line.trimEnd().replace(/^[^:]*:$/, "$& ")}\n`).join("");
}

/** One mark follows the BEGIN line, and two stand around the empty line. */
function withoutOuter(mark: string, joined: string): string {
  const inner = joined.startsWith(mark) ? joined.slice(mark.length) : joined;
  const ending = [mark + mark, mark].find((marks) => inner.endsWith(marks)) ?? "";
  return inner.slice(0, inner.length - ending.length);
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
  const lines: string[] = [];
  let start = 0;
  for (const { index } of text.matchAll(CAPITALISED_NAME)) {
    const end = index - mark.length;
    if (end < Math.max(value, start) || !text.startsWith(mark, end) || text[end - 1] === "-") continue;
    lines.push(text.slice(start, end));
    start = index;
  }
  return [...lines, text.slice(start)];
}
