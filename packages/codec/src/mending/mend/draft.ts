import { isCanonical } from "../text/whole.js";
import { type Finder, wholeText } from "./finders.js";
import { Frame } from "./frame.js";

/** A string is taken literally. */
type Replacement = string | ((match: string, ...groups: string[]) => string);

interface Edit {
  before: Draft;
  pattern: RegExp | Finder;
  replacement: Replacement;
  start: number;
  end: number;
}

/**
 * The text of a block at one stage of its mending. It never changes: an edit gives a new draft, which remembers how
 * it was made, so that any place in it can be traced to the text that the user has.
 */
export class Draft {
  readonly text: string;
  /** Whether the block goes on past this text, which then stops anywhere. */
  readonly open: boolean;
  readonly #edit: Edit | undefined;
  #frame: Frame | undefined;
  #canonical: boolean | undefined;

  constructor(text: string, open: boolean, edit?: Edit) {
    this.text = text;
    this.open = open;
    this.#edit = edit;
  }

  get frame(): Frame {
    this.#frame ??= new Frame(this.text, this.open);
    return this.#frame;
  }

  /** Whether the parser would read it as it is. */
  get canonical(): boolean {
    this.#canonical ??= isCanonical(this.text);
    return this.#canonical;
  }

  /**
   * As a string's `replace` with a global pattern, between `start` and `end`. If nothing changes, it gives itself.
   * What has been learnt from the text is looked for by a `Finder`, and never by a pattern.
   */
  replace(pattern: RegExp | Finder, replacement: Replacement, start = 0, end = this.text.length): Draft {
    const part = this.text.slice(start, end);
    const changed = replaced(part, pattern, replacement);
    if (changed === part) return this;
    const text = this.text.slice(0, start) + changed + this.text.slice(end);
    return new Draft(text, this.open, { before: this, pattern, replacement, start, end });
  }

  /** Puts `text` in place of all between `start` and `end`. */
  splice(start: number, end: number, text: string): Draft {
    if (this.text.slice(start, end) === text) return this;
    const edit = { before: this, pattern: wholeText, replacement: text, start, end };
    return new Draft(this.text.slice(0, start) + text + this.text.slice(end), this.open, edit);
  }

  /** Where the character at `position` stood in the first draft. */
  origin(position: number): number {
    return this.origins([position])[0] as number;
  }

  /** The same for many positions, which are in order; and in `earlier`, if that is given. */
  origins(positions: number[], earlier?: Draft): number[] {
    if (!this.#edit || this === earlier) return positions;
    return this.#edit.before.origins(beforeEdit(this.#edit, positions), earlier);
  }
}

function replaced(text: string, pattern: RegExp | Finder, replacement: Replacement): string {
  if (typeof pattern !== "function") {
    const literal = typeof replacement === "string" && replacement.includes("$") ? () => replacement : replacement;
    return text.replace(pattern, literal as string);
  }
  let changed = "";
  let passed = 0;
  for (const [start, end] of pattern(text)) {
    changed += text.slice(passed, start);
    changed += typeof replacement === "string" ? replacement : replacement(text.slice(start, end));
    passed = end;
  }
  return changed + text.slice(passed);
}

/** For each stretch that an edit replaced: where it stood, how long it was, and how long its replacement is. */
function* stretchesOf({ before, pattern, replacement, start, end }: Edit): Generator<[number, number, number]> {
  const text = before.text.slice(start, end);
  const lengthFor =
    typeof replacement === "string" ? () => replacement.length : (...match: [string]) => replacement(...match).length;
  if (typeof pattern === "function") {
    for (const [from, to] of pattern(text)) yield [start + from, to - from, lengthFor(text.slice(from, to))];
  } else {
    for (const match of text.matchAll(pattern))
      yield [start + match.index, match[0].length, lengthFor(...(match as [string]))];
  }
}

/** Few places are ever asked for, so the edit is gone through again in place of keeping a map. */
function beforeEdit(edit: Edit, positions: number[]): number[] {
  const origins: number[] = [];
  let growth = 0;
  for (const [at, oldLength, length] of stretchesOf(edit)) {
    const lastOfMatch = at + Math.max(0, oldLength - 1);
    for (let next = positions[origins.length]; next !== undefined; next = positions[origins.length]) {
      if (next - growth >= at + length) break;
      origins.push(Math.min(next - growth, lastOfMatch));
    }
    if (origins.length === positions.length) break;
    growth += length - oldLength;
  }
  return origins.concat(positions.slice(origins.length).map((position) => position - growth));
}
