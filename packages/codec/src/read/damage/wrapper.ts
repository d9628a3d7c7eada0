import type { RepairKind } from "../../message.js";

/** Damage that lies over the whole of a message, frame and all. Undone, it leaves text that is read afresh. */
export interface Wrapper {
  kind: RepairKind;
  /** Global. Each match is replaced by what `replace` gives. */
  pattern: RegExp;
  replace(match: string, ...groups: string[]): string;
  /** The most characters that it takes to tell a match. */
  reach: number;
  /** Whether it goes on past the end of its first line. */
  multiline: boolean;
}

/** Undoes a wrapper in text that comes in pieces. */
export class Unwrapper {
  readonly #wrapper: Wrapper;
  #held = "";

  constructor(wrapper: Wrapper) {
    this.#wrapper = wrapper;
  }

  /** Holds back what may be the start of a match, unless `flush` says that none goes on past this piece. */
  push(piece: string, flush: boolean): string {
    const { pattern, replace, reach } = this.#wrapper;
    const text = this.#held + piece;
    const settled = flush ? text.length : text.length - reach;
    let output = "";
    let at = 0;
    for (const match of text.matchAll(pattern)) {
      if (match.index >= settled) break;
      output += text.slice(at, match.index) + replace(...(match as [string]));
      at = match.index + match[0].length;
    }
    const end = Math.max(at, settled);
    this.#held = text.slice(end);
    return output + text.slice(at, end);
  }
}

export function unwrap(text: string, wrapper: Wrapper): string {
  return new Unwrapper(wrapper).push(text, true);
}

/** `text` as a pattern that matches just that. */
export function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
