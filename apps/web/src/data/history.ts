import { MAX_TEXT_BYTES } from "./limits.js";
import type { Source } from "./source.js";

/** The texts that undo and redo go back to. The oldest are forgotten once they are longer together than any one may be. */
export class History {
  readonly #past: Source[] = [];
  readonly #future: Source[] = [];

  /** Before `present` is changed. */
  remember(present: Source): void {
    this.#future.length = 0;
    if (present.text.length > MAX_TEXT_BYTES) return;
    this.#past.push(present);
    let room = MAX_TEXT_BYTES;
    const lastTooOld = this.#past.findLastIndex(({ text }) => {
      room -= text.length;
      return room < 0;
    });
    this.#past.splice(0, lastTooOld + 1);
  }

  /** The text that takes the place of `present`, if there is one. */
  step(way: "undo" | "redo", present: Source): Source | undefined {
    const [from, to] = way === "undo" ? [this.#past, this.#future] : [this.#future, this.#past];
    if (from.length > 0) to.push(present);
    return from.pop();
  }
}
