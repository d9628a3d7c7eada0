import { LINE_WIDTH, type Repair, type RepairKind } from "../../core/message.js";
import type { Head } from "../../core/parse/parser.js";
import { placeOf } from "../find/passage.js";
import { oddLine } from "../mend/odd-line.js";
import type { Change } from "../mend/search.js";
import { hidesGuess } from "./certainty.js";
import type { Trial } from "./trial.js";

/** What is known of a damaged message from the trials that have been passed on: one, or one for each window. */
export class RepairLog {
  /** A later window can show a wrapper that lay over the head too, so this is the most unwrapped one. */
  head: Head | undefined;
  /** The first body line of another width, in a window that is no longer held. */
  oddLine: number | undefined;
  #wrappers = 0;
  #guess: Repair | undefined;
  #typoLines: number[] = [];
  readonly #beginLine: number;
  readonly #firstLines: Map<RepairKind, number>;
  readonly #explained = new Set<RepairKind>();

  constructor(beginLine: number, known: Repair[]) {
    this.#beginLine = beginLine;
    this.#firstLines = new Map(known.map(({ kind, line }) => [kind, line]));
  }

  /** Each kind once, with its first line, in the order of those lines. */
  get repairs(): Repair[] {
    const lines = this.#typoLines;
    const repairs = Array.from(this.#firstLines, ([kind, line]): Repair => {
      return kind === "typo" && lines.length > 1 ? { kind, line, lines } : { kind, line };
    });
    if (this.#guess && !this.#firstLines.has(this.#guess.kind)) repairs.push(this.#guess);
    return repairs.sort((one, other) => one.line - other.line);
  }

  /** Takes in a trial, of whose passage only the text before `cut` is passed on. */
  note(trial: Trial, cut = Number.POSITIVE_INFINITY): void {
    const { passage, changes, head, lines } = trial;
    for (const change of changes) {
      const { kind, explains = [] } = change.mender;
      const position = positionOf(change);
      if (position >= cut || this.#explained.has(kind)) continue;
      const line = Math.max(this.#beginLine, placeOf(passage, position).line);
      this.#firstLines.set(kind, Math.min(line, this.#firstLines.get(kind) ?? line));
      if (kind === "typo") this.#typoLines = [...new Set(typosOf(change).map((at) => placeOf(passage, at).line))];
      for (const consequence of explains) this.#explained.add(consequence);
    }

    const wrappers = changes.filter(({ mender }) => "shows" in mender).length;
    if (wrappers >= this.#wrappers) {
      [this.head, this.#wrappers] = [head, wrappers];
      this.#guess = hidesGuess(trial) ? { kind: "headers", line: this.#beginLine } : undefined;
    }

    const odd = lines.draft.open && this.oddLine === undefined ? oddLine(lines.draft) : undefined;
    const position = odd?.usual === LINE_WIDTH ? lines.draft.origin(odd.start) : cut;
    if (position < cut) this.oddLine = placeOf(passage, position).line;
  }
}

/** Where a change's damage first shows, in the text that was held. */
function positionOf({ mender, before, after }: Change): number {
  if (mender.place) return before.origin(mender.place(before));
  return before.origin(firstDifference(before.text, after.text));
}

/** The same for each character that a search for typos has put right, in order. */
function typosOf({ before, after }: Change): number[] {
  const [typed, right] = [before.text, after.text];
  const first = firstDifference(typed, right);
  const positions = [first];
  // Only the first can be a character that was lost or added, so the rest line up from the end.
  const growth = right.length - typed.length;
  for (let at = first + 1 + Math.max(0, -growth); at < typed.length; at++)
    if (typed[at] !== right[at + growth]) positions.push(at);
  return before.origins(positions);
}

function firstDifference(one: string, other: string): number {
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  return at;
}
