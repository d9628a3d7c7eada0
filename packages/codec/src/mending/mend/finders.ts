// Ways to find what `Draft.replace` is to replace, where that depends on the text and so no pattern can say it.

/** The stretches of a text that it finds, in order. They do not overlap. */
export type Finder = (text: string) => Iterable<Span>;
export type Span = [start: number, end: number];

/** How many characters at one end of a line are to go, or -1 if the line lacks what is looked for. */
export type Measure = (line: string) => number;

export const wholeText: Finder = (text) => [[0, text.length]];

/** Each place where `fixed` stands. It is not empty. */
export function occurrences(fixed: string): Finder {
  return function* (text) {
    for (let at = text.indexOf(fixed); at >= 0; at = text.indexOf(fixed, at + fixed.length))
      yield [at, at + fixed.length];
  };
}

export function atLineStarts(measure: Measure): Finder {
  return inLines(measure, (start, _, length) => [start, start + length]);
}

export function atLineEnds(measure: Measure): Finder {
  return inLines(measure, (_, end, length) => [end - length, end]);
}

function inLines(measure: Measure, spanOf: (start: number, end: number, length: number) => Span): Finder {
  return function* (text) {
    for (let start = 0; start < text.length; ) {
      const lineEnd = text.indexOf("\n", start);
      const end = lineEnd < 0 ? text.length : lineEnd;
      const length = end > start ? measure(text.slice(start, end)) : 0;
      if (length > 0) yield spanOf(start, end, length);
      start = end + 1;
    }
  };
}

/** Each match of a global pattern that is never empty. `endOf` says where it really ends, or turns it down with -1. */
export function matches(pattern: RegExp, endOf: (text: string, start: number, end: number) => number): Finder {
  return function* (text) {
    for (let at = 0; ; ) {
      pattern.lastIndex = at;
      const start = pattern.exec(text)?.index;
      if (start === undefined) return;
      const end = endOf(text, start, pattern.lastIndex);
      // The caller may stop here, and `matchAll` would start where this search was left.
      pattern.lastIndex = 0;
      if (end >= 0) yield [start, end];
      at = end >= 0 ? end : start + 1;
    }
  };
}

/** The position after a match of a sticky or global pattern, or -1. */
export function after(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : -1;
}
