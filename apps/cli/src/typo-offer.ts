import type { ArmourError, ReadEvent, RepairEvent } from "@armour/codec";
import type { ReadFlags } from "./flags.js";
import type { Input } from "./io/input.js";

/** The longest body that the codec's search for a typo covers. */
const SEARCHED_BYTES = 4096;
/** The same, where it need search only one line. */
const SEARCHED_BYTES_IN_ONE_LINE = 256 * 1024;
/** More input than such a body takes, with what is read ahead. It tells where neither lines nor content do. */
const LONGEST_TEXT = 2 * SEARCHED_BYTES_IN_ONE_LINE;
/** How an error's text shows that it knows the line of the slip. */
const NAMES_THE_LINE = /is not as wide as the others|is not Base64|checksum line is damaged/;
/** What one line of the body holds, and the characters that it takes with its line end. */
const LINE_BYTES = 57;
const LINE_CHARACTERS = 77;
/** The BEGIN line, the empty line, and the body's last line, which may be nearly empty. */
const LINES_THAT_HOLD_NOTHING = 3;

/**
 * Follows a reader's events, to tell whether --mend-typo is worth offering for a refusal. A damaged body does not
 * state its size, so that is judged from its lines and from what came out of it.
 */
export class TypoOffer {
  readonly #input: Input;
  readonly #tried: boolean;
  #begin: Extract<ReadEvent, { type: "unproven-begin" }> | undefined;
  #bytes = 0;
  /** How much of the input had been read at the message's first event. */
  #readAtStart: number | undefined;

  constructor(input: Input, { mendTypo = false }: ReadFlags) {
    this.#input = input;
    this.#tried = mendTypo;
  }

  follow(event: ReadEvent | RepairEvent): void {
    this.#readAtStart ??= this.#input.bytesRead;
    if (event.type === "unproven-begin") this.#begin = event;
    else if (event.type === "unproven-data") this.#bytes += event.bytes.length;
    else if (event.type === "unproven-body") this.#bytes += (event.text.length * LINE_BYTES) / LINE_CHARACTERS;
    else if (event.type === "verified") this.#forgetMessage();
  }

  /** Whether the flag might mend the message that `error` has ended. */
  afterRefusal(error: ArmourError): boolean {
    const worthIt = !this.#tried && this.#isSearchable(error);
    this.#forgetMessage();
    return worthIt;
  }

  #forgetMessage(): void {
    this.#begin = this.#readAtStart = undefined;
    this.#bytes = 0;
  }

  #isSearchable(error: ArmourError): boolean {
    const { bytesRead } = this.#input;
    if (bytesRead - (this.#readAtStart ?? bytesRead) > LONGEST_TEXT) return false;
    const namesTheLine = NAMES_THE_LINE.test(error.message);
    // Any other fault stops the reader where it is, so what came before says nothing of the body's size.
    if (error.code !== "CHECKSUM_FAILED") return namesTheLine && this.#mostBodyBytes <= SEARCHED_BYTES_IN_ONE_LINE;
    return this.#bodyBytes(error) <= (namesTheLine ? SEARCHED_BYTES_IN_ONE_LINE : SEARCHED_BYTES);
  }

  get #mostBodyBytes(): number {
    return (this.#input.bytesRead * LINE_BYTES) / LINE_CHARACTERS;
  }

  #bodyBytes({ line }: ArmourError): number {
    const begin = this.#begin;
    const lines = begin && line ? line - begin.line - begin.headers.size - LINES_THAT_HOLD_NOTHING : 0;
    // What was inflated says little of the body, so it counts only where the lines were joined.
    const given = begin?.compress && lines > 0 ? 0 : this.#bytes;
    return Math.min(this.#mostBodyBytes, Math.max(lines * LINE_BYTES, given));
  }
}
