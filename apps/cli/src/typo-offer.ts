import type { ArmourError, ReadEvent, RepairEvent } from "@armour/codec";
import type { ReadFlags } from "./flags.js";
import type { Input } from "./io/input.js";

/** The longest body that the codec's search for a typo covers. */
const SEARCHED_BYTES = 4096;
/** What one line of the body holds, and the characters that it takes with its line end. */
const LINE_BYTES = 57;
const LINE_CHARACTERS = 77;
/** The BEGIN line, the empty line, and the body's last line, which may be nearly empty. */
const LINES_THAT_HOLD_NOTHING = 3;

/**
 * Follows a reader's events, to tell whether --mend-typo is worth offering for a failed checksum. A damaged body does
 * not state its size, so that is judged from its lines and from what came out of it.
 */
export class TypoOffer {
  readonly #input: Input;
  readonly #tried: boolean;
  #begin: Extract<ReadEvent, { type: "unproven-begin" }> | undefined;
  #bytes = 0;

  constructor(input: Input, { mendTypo = false }: ReadFlags) {
    this.#input = input;
    this.#tried = mendTypo;
  }

  follow(event: ReadEvent | RepairEvent): void {
    if (event.type === "unproven-data") this.#bytes += event.bytes.length;
    else if (event.type === "unproven-body") this.#bytes += (event.text.length * LINE_BYTES) / LINE_CHARACTERS;
    else if (event.type === "unproven-begin" || event.type === "verified") {
      this.#begin = event.type === "verified" ? undefined : event;
      this.#bytes = 0;
    }
  }

  suits(error: ArmourError): boolean {
    return !this.#tried && this.#bodyBytes(error) <= SEARCHED_BYTES;
  }

  #bodyBytes({ line }: ArmourError): number {
    const most = (this.#input.bytesRead * LINE_BYTES) / LINE_CHARACTERS;
    const begin = this.#begin;
    const lines = begin && line ? line - begin.line - begin.headers.size - LINES_THAT_HOLD_NOTHING : 0;
    // What was inflated says little of the body, so it counts only where the lines were joined.
    const given = begin?.compress && lines > 0 ? 0 : this.#bytes;
    return Math.min(most, Math.max(lines * LINE_BYTES, given));
  }
}
