import { guessAtHead, type Verified } from "../report/guesses.js";

/** Tells whether all the messages of a text are copies of one, as in a mail's two parts or a quoted reply. */
export class Copies {
  allAlike = true;
  /** The first message, or the first whose headers are certain. */
  #model: Verified | undefined;

  add(message: Verified): void {
    const model = this.#model ?? message;
    this.allAlike &&= isCopy(model, message);
    this.#model = guessAtHead(model.repairs) ? message : model;
  }
}

function isCopy(one: Verified, other: Verified): boolean {
  if (one.checksum !== other.checksum || one.object !== other.object || one.compress !== other.compress) return false;
  if (guessAtHead(one.repairs) || guessAtHead(other.repairs)) return true;
  const { headers } = other;
  return one.headers.size === headers.size && [...one.headers].every(([name, value]) => headers.get(name) === value);
}
