import { Frame } from "./frame.js";

/** A string is taken literally. */
type Replacement = string | ((match: string, ...groups: string[]) => string);

interface Edit {
  before: Draft;
  pattern: RegExp;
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

  constructor(text: string, open: boolean, edit?: Edit) {
    this.text = text;
    this.open = open;
    this.#edit = edit;
  }

  get frame(): Frame {
    this.#frame ??= new Frame(this.text, this.open);
    return this.#frame;
  }

  /** As a string's `replace` with a global pattern, between `start` and `end`. If nothing changes, it gives itself. */
  replace(pattern: RegExp, replacement: Replacement, start = 0, end = this.text.length): Draft {
    const part = this.text.slice(start, end);
    const literal = typeof replacement === "string" && replacement.includes("$") ? () => replacement : replacement;
    const changed = part.replace(pattern, literal as string);
    if (changed === part) return this;
    const text = this.text.slice(0, start) + changed + this.text.slice(end);
    return new Draft(text, this.open, { before: this, pattern, replacement, start, end });
  }

  /** Puts `text` in place of all between `start` and `end`. */
  splice(start: number, end: number, text: string): Draft {
    return this.text.slice(start, end) === text ? this : this.replace(/^.*/gs, text, start, end);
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

/** Few places are ever asked for, so the edit is gone through again in place of keeping a map. */
function beforeEdit({ before, pattern, replacement, start, end }: Edit, positions: number[]): number[] {
  const origins: number[] = [];
  let growth = 0;
  for (const match of before.text.slice(start, end).matchAll(pattern)) {
    const at = start + match.index;
    const { length } = typeof replacement === "string" ? replacement : replacement(...(match as [string]));
    const lastOfMatch = at + Math.max(0, match[0].length - 1);
    for (let next = positions[origins.length]; next !== undefined; next = positions[origins.length]) {
      if (next - growth >= at + length) break;
      origins.push(Math.min(next - growth, lastOfMatch));
    }
    if (origins.length === positions.length) break;
    growth += length - match[0].length;
  }
  return origins.concat(positions.slice(origins.length).map((position) => position - growth));
}
