import { type Wipeable, wipe } from "./wipe.js";

/**
 * Perl's errstr convention. A method that fails ends with `return this.error(why, ...secrets)`; its caller sees
 * `undefined` and asks `errstr()`. Success clears nothing, so test the result, never the string.
 *
 * @example
 * class Lock extends ErrorHandler {
 *   open(key: Uint8Array) {
 *     return key.length === 32 ? "open" : this.error("Wrong key size.", key);
 *   }
 * }
 */
export class ErrorHandler {
  #text = "";
  #error: Error | undefined;

  /** Records a failure in place of the last one, and wipes the secrets. `message` is a string, or whatever was thrown. */
  error(message: unknown, ...secrets: Wipeable[]): undefined {
    wipe(...secrets);
    this.#error = asError(message);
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

/** Anything with a message passes for an Error, as one from another realm must. Any other value becomes a cause. */
function asError(thrown: unknown): Error {
  if (typeof thrown === "string") return new Error(thrown);
  try {
    if (typeof (thrown as Partial<Error> | undefined)?.message === "string") return thrown as Error;
    return new Error(String(thrown), { cause: thrown });
  } catch {
    return new Error("a value that cannot be shown was thrown", { cause: thrown });
  }
}
