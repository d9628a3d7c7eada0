// Ways to find what `Draft.replace` is to replace, where that depends on the text and so no pattern can say it.

/** The stretches of a text that it finds, in order. They do not overlap. */
export type Finder = (text: string) => Span[];
export type Span = [start: number, end: number];

/** How many characters at one end of a line are to go, or -1 if the line lacks what is looked for. */
export type Measure = (line: string) => number;

export const wholeText: Finder = (text) => [[0, text.length]];

/** Each place where `fixed` stands. It is not empty. */
export function occurrences(fixed: string): Finder {
  return (text) => {
    const spans: Span[] = [];
    for (let at = text.indexOf(fixed); at >= 0; at = text.indexOf(fixed, at + fixed.length))
      spans.push([at, at + fixed.length]);
    return spans;
  };
}

export function atLineStarts(measure: Measure): Finder {
  return inLines(measure, (start, _, length) => [start, start + length]);
}

export function atLineEnds(measure: Measure): Finder {
  return inLines(measure, (_, end, length) => [end - length, end]);
}

function inLines(measure: Measure, spanOf: (start: number, end: number, length: number) => Span): Finder {
  return (text) => {
    const spans: Span[] = [];
    let start = 0;
    for (const line of text.split("\n")) {
      const length = measure(line);
      if (length > 0) spans.push(spanOf(start, start + line.length, length));
      start += line.length + 1;
    }
    return spans;
  };
}

/** Each match of a global pattern that is never empty. `endOf` says where it really ends, or turns it down with -1. */
export function matches(pattern: RegExp, endOf: (text: string, start: number, end: number) => number): Finder {
  return (text) => {
    const spans: Span[] = [];
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const end = endOf(text, match.index, pattern.lastIndex);
      if (end >= 0) spans.push([match.index, end]);
      pattern.lastIndex = end >= 0 ? end : match.index + 1;
    }
    return spans;
  };
}

/** The position after a match of a sticky or global pattern, or -1. */
export function after(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : -1;
}
