// Reads a block that is not canonical: holds it, has it mended, and passes on the reading that is proven.
import type { Fault } from "../errors.js";
import { breach } from "../explain/breach.js";
import { endlessHead, tooLongToDecode } from "../explain/limits.js";
import { mismatchOf } from "../explain/mismatch.js";
import { furthest, isOurs, sureOnes } from "../explain/readings.js";
import { budgetSpent } from "../explain/typo-advice.js";
import type { Repair } from "../message.js";
import { BEGIN, type Head, HYPHENS, LINE_BYTES, LINE_LENGTH } from "../parse/parser.js";
import { type Found, type Held, hold } from "./blocks.js";
import type { Cursor } from "./cursor.js";
import type { Delivery } from "./delivery.js";
import type { Settings } from "./options.js";
import { beforeBegin, type Opening, Passage } from "./passage.js";
import { Progress } from "./progress.js";
import { readRegularLines, rhythmOf } from "./regular-lines.js";
import type { Outcome, Steps } from "./steps.js";
import { type Candidate, type Result, Trials } from "./trials.js";

/** The first window holds a whole block of up to this size, or the longest head with room for its damage. */
const FIRST_WINDOW = 2 ** 20;
const LATER_WINDOW = 64 * 1024;
/** A damaged head may have this many frame lines for values. */
const MOST_INNER_WORDS = 3;
/** What a header has, in any spelling: a colon, or an escape. */
const MAY_BE_HEADER = /[:%\\&]|^(?!BEGIN)/;

/** A block as it was held, and what came of mending it. */
interface Trial extends Result {
  held: Held;
  passage: Passage;
}

export class DamagedReader {
  readonly #cursor: Cursor;
  readonly #delivery: Delivery;
  readonly #scratch: Uint8Array;
  readonly #settings: Settings;
  readonly #trials = new Trials();

  constructor(cursor: Cursor, delivery: Delivery, scratch: Uint8Array, settings: Settings) {
    this.#cursor = cursor;
    this.#delivery = delivery;
    this.#scratch = scratch;
    this.#settings = settings;
  }

  /** Reads on from the word BEGIN, or from the end of the lines that `passed` is the opening of. */
  *read(found: Found, passed: Opening | undefined, line: number, known: Repair[]): Steps<Outcome> {
    const cursor = this.#cursor;
    const { encodings } = found;
    let window = Math.max(FIRST_WINDOW, this.#settings.maxHeaderBytes) + LATER_WINDOW;
    let held = yield* hold(cursor, passed ? 0 : found.length, window, encodings);
    this.#trials.earn(cursor.offset);
    if (!passed && !this.#trials.affords(cursor.ahead(held.length), encodings)) return "foreign";

    const progress = new Progress(line, known);
    let opening = passed ?? beforeBegin(cursor);
    for (;;) {
      const trial = yield* this.#tryEachEnd(opening, held, window, encodings);
      const goesOn = trial.winner && trial.held.ending === "window";
      const next = yield* goesOn ? this.#passWindow(trial, progress) : this.#conclude(trial, progress);
      this.release();
      if (typeof next === "string") return next;
      opening = next;
      window = LATER_WINDOW + opening.text.length;
      held = yield* hold(cursor, 0, window, encodings);
      this.#trials.earn(cursor.offset);
    }
  }

  release(): void {
    this.#trials.wipe();
  }

  /** The block ends at its first word, unless that may be a header's value. */
  *#tryEachEnd(opening: Opening, shortest: Held, window: number, encodings: number): Steps<Trial> {
    let held = shortest;
    const first = this.#try(opening, held, encodings);
    let trial = first;
    let alone = true;
    for (let count = 0; count < MOST_INNER_WORDS && !isSettled(trial) && this.#mayEndLater(held); count++) {
      alone &&= held.ending !== "begin";
      if (!alone && sureOnes(trial.losers).some(({ lines }) => lines.draft.frame.opens)) break;
      held = yield* hold(this.#cursor, held.next, window, encodings);
      if (held.ending !== "begin") trial = this.#try(opening, held, encodings);
    }
    // Another BEGIN is a header's value only if it ends up in the head. Otherwise a block of its own begins there.
    const stands = alone ? isSettled(trial) : trial.winner?.head?.text.includes("BEGIN", BEGIN.length);
    return stands ? trial : first;
  }

  #mayEndLater({ ending, length }: Held): boolean {
    const atWord = ending === "begin" || (ending === "end" && !this.#trials.exhausted);
    return atWord && (this.#delivery.open || MAY_BE_HEADER.test(this.#cursor.ahead(length)));
  }

  #try(opening: Opening, held: Held, encodings: number): Trial {
    const passage = new Passage(opening, this.#cursor, held.length);
    const open = held.ending === "window";
    const wins = (candidate: Candidate): boolean => {
      if (open) return fillsWindow(candidate, opening);
      const { body, tail } = candidate;
      return tail !== undefined && this.#delivery.proves(body.subarray(opening.bytes), tail.checksum);
    };
    const { winner, losers } = this.#trials.run(passage.text, open, encodings, wins);
    const seeksTypo = !winner && this.#settings.mendTypo && !open && opening.bytes === 0;
    return { held, passage, losers, winner: seeksTypo ? this.#trials.mendTypo(losers, wins) : winner };
  }

  /** Passes on all of a window but its last lines, which may have been cut. Gives the opening for the next. */
  *#passWindow({ passage, winner }: Trial, progress: Progress): Steps<Opening | Outcome> {
    const delivery = this.#delivery;
    const { opening } = passage;
    const { draft, lines, head, body, fullLines, steps } = winner as Candidate & { head: Head };
    if (steps.some(({ mender }) => mender.kind === "base64")) return this.#refuse(tooLongToDecode(), HYPHENS.length);

    const passed = fullLines - 1;
    const startOfLine = (index: number): number => head.text.length + index * LINE_LENGTH;
    const cut = draft.origin(startOfLine(passed));
    progress.note(passage, winner as Candidate, cut);
    if (!delivery.begin(head)) return "unfinished";
    this.#cursor.advance(cut - opening.text.length);
    if (!(yield* delivery.body(body.subarray(opening.bytes, passed * LINE_BYTES), false))) return "unfinished";

    const rhythm = rhythmOf(lines.draft, passage.text);
    if (!(yield* readRegularLines(this.#cursor, delivery, this.#scratch, rhythm))) return "unfinished";
    if (opening.bytes > 0) return opening;
    return { text: passage.text.slice(0, draft.origin(startOfLine(1))), place: opening.place, bytes: LINE_BYTES };
  }

  /** Gives the verdict. A message that is refused still gives what could be read of it. */
  *#conclude({ held, passage, winner, losers }: Trial, progress: Progress): Steps<Outcome> {
    const delivery = this.#delivery;
    const { opening } = passage;
    const best = winner ?? furthest(losers);
    if (!winner && !delivery.open) {
      const endless = held.ending === "window" && endlessHead(passage.held, this.#settings.maxHeaderBytes);
      if (endless) return this.#refuse(endless, held.consumed);
      if (!best || !isOurs(best)) return "foreign";
    }

    // An END word that only the mending has brought to light may be far from the end of what was held.
    const hiddenEnd = held.ending !== "end" && winner?.tail && winner.draft.origin(winner.tail.end - 1);
    this.#cursor.advance(hiddenEnd ? Math.min(hiddenEnd - opening.text.length, held.consumed) : held.consumed);
    if (held.ending === "end") this.#cursor.forget();
    const outcome = held.ending === "end" || best?.tail ? "read" : "unfinished";
    if (best?.head) {
      if (!delivery.begin(best.head)) return outcome;
      if (!(yield* delivery.body(best.body.subarray(opening.bytes), true))) return outcome;
    }
    yield;
    if (!best?.tail) {
      delivery.refuse(breach(best, passage, held.ending === "begin"));
      return outcome;
    }
    progress.note(passage, best);
    const why = (digest: string): Fault => {
      const fault = mismatchOf(best, passage, progress.oddLine, digest);
      return this.#trials.typos.exhausted ? budgetSpent(fault) : fault;
    };
    delivery.end(progress.head as Head, progress.repairs, best.tail.checksum, why);
    return outcome;
  }

  #refuse(fault: Fault, skipped: number): Outcome {
    this.#cursor.advance(skipped);
    this.#delivery.refuse(fault);
    return "unfinished";
  }
}

/** What stands in for the proof in a window with no end: the parser read it to within its last lines. */
function fillsWindow({ head, draft, fullLines, lines }: Candidate, opening: Opening): boolean {
  if (!head || !(head.compress || lines.draft.frame.opens)) return false;
  const unread = draft.text.length - head.text.length - fullLines * LINE_LENGTH;
  return unread <= 3 * LINE_LENGTH && (fullLines - 1) * LINE_BYTES > Math.max(opening.bytes, LINE_BYTES);
}

/** Whether the text that was held has shown its body, so that no later word can be its end. */
function isSettled({ held, winner, losers }: Trial): boolean {
  if (winner) return true;
  return sureOnes(losers).some(({ body, tail, lines }) => {
    const { opens, end } = lines.draft.frame;
    // A body can hold "END" by chance, but no closing dashes.
    const closed = held.ending !== "end" || (end !== undefined && end.closing < end.end);
    return (tail !== undefined && body.length > 0) || (opens && closed);
  });
}
