/** Finds out whether bytes that come in pieces are text: valid UTF-8 without NUL. */
export class TextCheck {
  readonly #decoder = new TextDecoder("utf-8", { fatal: true });
  #text = true;

  add(bytes: Uint8Array): void {
    this.#text &&= !bytes.includes(0) && this.#decodes(bytes);
  }

  /** The answer. `cut` excuses a last character that is incomplete. */
  end(cut = false): boolean {
    return this.#text && (cut || this.#decodes(undefined));
  }

  #decodes(bytes: Uint8Array | undefined): boolean {
    try {
      this.#decoder.decode(bytes, { stream: bytes !== undefined });
      return true;
    } catch {
      return false;
    }
  }
}
