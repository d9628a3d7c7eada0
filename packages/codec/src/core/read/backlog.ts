import { Slicer } from "./slicer.js";
import { STARVED, type Work } from "./work.js";

const [TAB, LF, CR, SPACE] = [0x09, 0x0a, 0x0d, 0x20];

/** The text that has come and has not been read yet, as a binary string. */
export class Backlog {
  readonly input = new Slicer();
  text = "";
  /** The line on which `text` starts, from 1. */
  line = 1;
  /** Whether no more text will come. */
  ended = false;
  /** How many CRs stand just before `text`. */
  #returns = 0;

  skip(length: number, lineEnds: number): void {
    this.text = this.text.slice(length);
    this.line += lineEnds;
    this.#returns = 0;
  }

  /** Skips the white space that has come. As in the main entry, a line ends with LF, CRLF, CR CR LF or a lone CR. */
  skipSpace(): void {
    const { text } = this;
    let { line } = this;
    let returns = this.#returns;
    let at = 0;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code !== SPACE && (code < TAB || code > CR)) break;
      // Each CR is counted, so an LF takes back those that are part of its own line end.
      if (code === CR) line++;
      else if (code === LF) line += 1 - Math.min(returns, 2);
      returns = code === CR ? returns + 1 : 0;
    }
    this.skip(at, line - this.line);
    this.#returns = returns;
  }

  /**
   * Waits until `mark` has come, the text is longer than `most`, or the input has ended. To parse the text again for
   * every small piece would take quadratic time, so before that it stops only if the text has doubled and no more is
   * at hand.
   */
  *more(mark: "\n" | "\n\n", most: number): Work {
    const { input } = this;
    const doubled = 2 * this.text.length;
    for (let previous = this.text; ; yield) {
      while (!input.pending && !input.done) yield STARVED;
      const slice = input.next();
      this.text += slice;
      this.ended = input.done;
      if (this.ended || this.text.length > (input.pending ? most : Math.min(most, doubled))) return;
      if (slice.includes(mark) || previous.slice(-1) + slice.charAt(0) === mark) return;
      previous = slice || previous;
    }
  }
}
