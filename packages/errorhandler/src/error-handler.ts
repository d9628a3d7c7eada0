import { type Wipeable, wipe } from "./wipe.js";

/**
 * Perl's errstr convention. A method that fails ends with `return this.error(why, ...secrets)`; its caller sees
 * `undefined` and asks `errstr()`. Success clears nothing, so test the result, never the string.
 */
export class ErrorHandler {
  #text = "";
  #error: Error | undefined;

  /** Records a failure in place of the last one, and wipes the secrets. */
  error(message: string | Error, ...secrets: Wipeable[]): undefined {
    wipe(...secrets);
    this.#error = typeof message === "object" && message !== null ? message : new Error(message);
    this.#text = this.#error.message;
    return undefined;
  }

  /** The last failure's text, or "" if there has been none. */
  errstr(): string {
    return this.#text;
  }

  /** Forgets the last failure. */
  errstrrst(): void {
    this.#text = "";
    this.#error = undefined;
  }

  /** Adds context on the way up: the text becomes "prefix: old". `lastError` stays as it was recorded. */
  errprefix(prefix: string): undefined {
    this.#text = `${prefix}: ${this.#text}`;
    return undefined;
  }

  /** The last failure as an object. */
  get lastError(): Error | undefined {
    return this.#error;
  }
}
