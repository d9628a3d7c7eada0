export type Utf16 = "utf-16le" | "utf-16be";

/** As much of a TextDecoder as is used. A call without bytes drops any half of a character, and starts a new text. */
export interface Decoder {
  decode(bytes?: Uint8Array, options?: { stream: true }): string;
}

/** The runtime's decoder, which is far faster than ours, unless it refuses UTF-16 or takes it for UTF-8. */
export function decoderOf(encoding: Utf16): Decoder {
  try {
    const decoder = new TextDecoder(encoding);
    if (decoder.decode(Uint8Array.of(0x41, 0x41), { stream: true }) + decoder.decode() === "\u4141") return decoder;
  } catch {
    // React Native's polyfills refuse it.
  }
  return new OwnDecoder(encoding);
}

class OwnDecoder implements Decoder {
  readonly #bigEndian: boolean;
  /** The first byte of a unit, and the first unit of a pair, while each waits for the second. */
  #byte: number | undefined;
  #surrogate = "";
  #started = false;

  constructor(encoding: Utf16) {
    this.#bigEndian = encoding === "utf-16be";
  }

  decode(bytes?: Uint8Array): string {
    if (!bytes) {
      [this.#byte, this.#surrogate, this.#started] = [undefined, "", false];
      return "";
    }
    let text = this.#surrogate;
    for (const byte of bytes) {
      if (this.#byte === undefined) this.#byte = byte;
      else {
        const unit = this.#bigEndian ? (this.#byte << 8) | byte : (byte << 8) | this.#byte;
        // Only the first can be a BOM.
        if (this.#started || unit !== 0xfeff) text += String.fromCharCode(unit);
        this.#started = true;
        this.#byte = undefined;
      }
    }
    this.#surrogate = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? text.slice(-1) : "";
    return text.slice(0, text.length - this.#surrogate.length);
  }
}
