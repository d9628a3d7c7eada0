// JSON.parse would not do: it needs the whole text in memory, reorders names such as "7", drops a name that comes
// twice, rounds long numbers, and reads only one document.

import type { Input } from "../input/input.js";
import { BAD_USAGE, Failure } from "../system/failure.js";
import { quote } from "../system/terminal.js";
import { textOf } from "./text.js";

const SHAPE = 'a message is {"object":"X","headers":{"A":"b"},"content":{"n":{"text":"…"},"p":{"base64":"…"}}}';

const STRETCH = /(?:[^"\\\0-\x1f]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

/** Reads JSON token by token, and long strings piece by piece. */
export class JsonScanner {
  /** The keys that lead to the value being read. */
  readonly #path: string[] = [];
  readonly #name: string;
  readonly #texts: AsyncIterator<string>;
  #text = "";
  #at = 0;
  #fault: Failure | undefined;
  line = 1;

  constructor(input: Input) {
    this.#name = input.name;
    this.#texts = textOf(input);
  }

  /** For what is JSON, but is not wanted here. The reading goes on, so that the next message can be found. */
  note(what: string, hint?: string): void {
    this.#fault ??= this.#failure(what, hint);
  }

  /** The first fault that was noted since the last call. */
  takeFault(): Failure | undefined {
    const fault = this.#fault;
    this.#fault = undefined;
    return fault;
  }

  #failure(what: string, hint = SHAPE): Failure {
    const key = this.#path.length > 0 ? `${quote(this.#path.join("."))}: ` : "";
    return new Failure(BAD_USAGE, `${this.#name}:${this.line}: ${key}${what}`, hint);
  }

  /** The next character that is not white space, or "" at the end. */
  async peek(): Promise<string> {
    do {
      for (; this.#at < this.#text.length; this.#at++) {
        const character = this.#text.charAt(this.#at);
        if (character === "\n") this.line++;
        else if (!" \t\r\ufeff".includes(character)) return character;
      }
    } while (await this.#more());
    return "";
  }

  /** Takes the next character if it is this one. */
  async take(character: string): Promise<boolean> {
    const found = (await this.peek()) === character;
    if (found) this.#at++;
    return found;
  }

  async expect(character: string, what: string): Promise<void> {
    if (!(await this.take(character))) throw this.#failure(await this.#unexpected(what));
  }

  /** Whether the next value starts with this character. If not, that is noted and the value is skipped. */
  async has(character: string, what: string): Promise<boolean> {
    if ((await this.peek()) === character) return true;
    this.note(await this.#unexpected(what));
    await this.skip(what);
    return false;
  }

  async #unexpected(what: string): Promise<string> {
    const next = await this.peek();
    const found = /^\w+/.exec(this.#text.slice(this.#at))?.[0] ?? next;
    return `expected ${what}, not ${found === "" ? "the end of the text" : quote(found)}`;
  }

  /** Goes past a value of any kind. It looks no closer than it must to find the end. */
  async skip(what = "a value"): Promise<void> {
    let depth = 0;
    do {
      if ((await this.peek()) === '"') for await (const _ of this.pieces());
      else if ((await this.take("{")) || (await this.take("["))) depth++;
      else if (depth > 0 && ((await this.take("}")) || (await this.take("]")))) depth--;
      else if (depth > 0 && ((await this.take(",")) || (await this.take(":")))) continue;
      else if ((await this.scalar()) === undefined) throw this.#failure(await this.#unexpected(what));
    } while (depth > 0);
  }

  /** Reads an object. `readValue` reads the value of each key. */
  async object(readValue: (key: string) => Promise<void>): Promise<void> {
    if (!(await this.has("{", "a JSON object"))) return;
    this.#at++;
    if (await this.take("}")) return;
    do {
      const key = await this.string("a key in double quotes");
      this.#path.push(key);
      await this.expect(":", '":"');
      await readValue(key);
      this.#path.pop();
    } while (await this.take(","));
    await this.expect("}", '"," or "}"');
  }

  async string(what = "a string"): Promise<string> {
    let text = "";
    for await (const piece of this.pieces(what)) text += piece;
    return text;
  }

  /** A string in pieces, none of which ends inside a surrogate pair. */
  async *pieces(what = "a string"): AsyncGenerator<string> {
    await this.expect('"', what);
    for (let held = ""; ; ) {
      STRETCH.lastIndex = this.#at;
      const stretch = STRETCH.exec(this.#text)?.[0] ?? "";
      this.#at += stretch.length;
      const text = held + (JSON.parse(`"${stretch}"`) as string);
      const closed = this.#text[this.#at] === '"';
      held = !closed && /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
      const piece = text.slice(0, text.length - held.length);
      if (!piece.isWellFormed()) this.note("the string has a lone surrogate", "give such bytes as base64");
      yield piece;
      if (closed) break;
      if (this.#text.length - this.#at >= 6 || !(await this.#more())) {
        const what = this.#text[this.#at] === "\\" ? "an invalid escape" : "no closing quote on its line";
        throw this.#failure(`the string has ${what}`, "in JSON, a backslash is \\\\, a line end \\n and a tab \\t");
      }
    }
    this.#at++;
  }

  /** A number, true, false or null, just as it is written. Undefined if none comes next. */
  async scalar(): Promise<string | undefined> {
    await this.peek();
    while (!/[\s,}\]]/.test(this.#text.slice(this.#at)) && (await this.#more()));
    SCALAR.lastIndex = this.#at;
    const scalar = SCALAR.exec(this.#text)?.[0];
    this.#at += scalar?.length ?? 0;
    return scalar;
  }

  async close(): Promise<void> {
    await this.#texts.return?.();
  }

  async #more(): Promise<boolean> {
    const next = await this.#texts.next();
    if (next.done) return false;
    this.#text = this.#text.slice(this.#at) + next.value;
    this.#at = 0;
    return true;
  }
}
