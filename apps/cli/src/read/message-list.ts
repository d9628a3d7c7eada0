import type { ArmourError } from "@armour/codec";
import type { Input } from "../io/input.js";
import { Listing } from "../report/listing.js";
import { refusalFailure } from "../report/refusal.js";
import { BAD_MESSAGE, Failure } from "../system/failure.js";
import { quote, say } from "../system/terminal.js";

/** Numbers the messages of an input as --message does: from 1, damaged ones included. */
export class MessageList extends Listing {
  readonly #input: Input;
  readonly #asked: number | undefined;

  constructor(input: Input, asked: number | undefined) {
    super();
    this.#input = input;
    this.#asked = asked;
  }

  /** Whether --message leaves the latest message in. */
  get latestIsAsked(): boolean {
    return this.#asked === undefined || this.#asked === this.count;
  }

  addMessage(line: number, object?: string): void {
    this.add(`${this.count + 1}  line ${line}${object === undefined ? "" : `  ${quote(object)}`}`);
  }

  addDamaged(line: number | undefined): void {
    this.add(`${this.count + 1}  line ${line}  (damaged)`);
  }

  /** The latest message is bad. That ends the run, unless another one was asked for. */
  refuseLatest(error: ArmourError): void {
    const failure = refusalFailure(this.#input, error);
    if (error.code === "NO_MESSAGE" || this.latestIsAsked) throw failure;
    say(`${failure.message} (in message ${this.count}, which was not asked for)`);
  }

  askedIsAbsent(): Failure {
    return new Failure(BAD_MESSAGE, `${this.#input.name}: there is no message ${this.#asked}`, `the text has:${this}`);
  }
}
