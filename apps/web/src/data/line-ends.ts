// A text area turns every line end into LF. These go between a text as it was given and as it is shown.

/** As the codec counts lines: LF, CRLF, CR CR LF, or a CR alone. */
export const LINE_END = /\r{0,2}\n|\r/g;

export function asShown(text: string): string {
  return text.replace(LINE_END, "\n");
}

/** Where a line starts, counting from 1. For a line past the end, where the last one starts. */
export function lineStart(text: string, line: number): number {
  let [start, at] = [0, 1];
  for (const end of text.matchAll(LINE_END)) {
    if (at++ >= line) break;
    start = end.index + end[0].length;
  }
  return start;
}

/** Where the character at a column starts and ends, in the line that starts at `start`. Columns count from 1. */
export function characterAt(text: string, start: number, column: number): [start: number, end: number] {
  const after = (at: number): number => at + String.fromCodePoint(text.codePointAt(at) ?? 0).length;
  let at = start;
  for (let passed = 1; passed < column; passed++) at = after(at);
  return [at, after(at)];
}

/** The place in `text` of a place in what is shown of it. */
export function placeIn(text: string, shownPlace: number): number {
  let place = shownPlace;
  for (const end of text.matchAll(LINE_END)) {
    if (end.index >= place) break;
    place += end[0].length - 1;
  }
  return place;
}

/** How many characters two texts share at their start, and then at their end. */
export function changeBetween(before: string, after: string): { start: number; rest: number } {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let rest = 0;
  while (start + rest < shorter && before.at(-1 - rest) === after.at(-1 - rest)) rest++;
  return { start, rest };
}

/** Changes `text` so that it is shown as `after`. The line ends on both sides of the change stay as they are. */
export function edited(text: string, after: string): string {
  const before = asShown(text);
  const { start, rest } = changeBetween(before, after);
  const change = after.slice(start, after.length - rest);
  return text.slice(0, placeIn(text, start)) + change + text.slice(placeIn(text, before.length - rest));
}
