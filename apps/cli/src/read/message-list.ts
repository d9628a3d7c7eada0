import type { ArmourError, ReadEvent, RepairEvent } from "@armour/codec";
import type { Input } from "../input/input.js";
import { Listing } from "../report/listing.js";
import { describeRefusal, refusalFailure } from "../report/refusal.js";
import { BAD_MESSAGE, Failure } from "../system/failure.js";
import { quote, say } from "../system/terminal.js";
import { type ReadFlags, readOptions } from "../usage/flags.js";

/** Numbers the messages of an input as --message does: from 1, damaged ones included. */
export class MessageList {
  /** The number of the latest message. */
  count = 0;
  readonly #rows = new Listing();
  readonly #input: Input;
  readonly #asked: number | undefined;
  readonly #flags: ReadFlags;
  /** The input as a whole was refused: it has no message, or with --canonical it has any fault. */
  #isRefused = false;

  constructor(input: Input, asked: number | undefined, flags: ReadFlags = {}) {
    this.#input = input;
    this.#asked = asked;
    this.#flags = flags;
  }

  /** Whether --message leaves the latest message in. */
  get latestIsAsked(): boolean {
    return this.#asked === undefined || this.#asked === this.count;
  }

  /** Each message is listed by the first of its events that says where it is. */
  note(event: ReadEvent | RepairEvent, isFirst: boolean): void {
    if (isFirst) this.count++;
    if (!this.latestIsAsked) this.#input.keep();
    if (this.#rows.count === this.count) return;
    if (event.type === "unproven-begin") this.#rows.add(`${this.count}  line ${event.line}  ${quote(event.object)}`);
    else if (event.type === "verified") this.#rows.add(`${this.count}  line ${event.line}`);
    else if (event.type === "refused") this.#rows.add(`${this.count}  line ${event.error.line}  (damaged)`);
  }

  /** The latest message is bad. That is a failure, unless another one was asked for. */
  refuseLatest(error: ArmourError): void {
    this.#isRefused = this.#flags.canonical || error.code === "NO_MESSAGE";
    if (this.#isRefused || this.latestIsAsked)
      throw refusalFailure(this.#input, error, this.count, readOptions(this.#flags));
    say(`${describeRefusal(this.#input, error)} (in message ${this.count}, which was not asked for)`);
  }

  /** At the end of the input, fails if --message is past its last message. A refused one has failed already. */
  checkAsked(): void {
    if (this.#isRefused || this.count >= (this.#asked ?? 0)) return;
    throw new Failure(BAD_MESSAGE, `${this.#input.name}: there is no message ${this.#asked}`, `the text has:${this}`);
  }

  toString(): string {
    return this.#rows.toString();
  }
}
