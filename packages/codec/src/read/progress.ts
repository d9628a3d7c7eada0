import { oddLine } from "../mend/odd-line.js";
import type { Step } from "../mend/search.js";
import { LINE_WIDTH, type Repair, type RepairKind } from "../message.js";
import type { Head } from "../parse/parser.js";
import type { Passage } from "./passage.js";
import type { Candidate } from "./trials.js";

/** What is known of a damaged message from the readings that have been passed on: one, or one for each window. */
export class Progress {
  /** A later window can show a wrapper that lay over the head too, so this is the most unwrapped one. */
  head: Head | undefined;
  /** The first body line of another width, in a window that is no longer held. */
  oddLine: number | undefined;
  #wrappers = 0;
  readonly #beginLine: number;
  readonly #firstLines = new Map<RepairKind, number>();
  readonly #explained = new Set<RepairKind>();

  constructor(beginLine: number, known: Repair[]) {
    this.#beginLine = beginLine;
    for (const { kind, line } of known) this.#noteRepair(kind, line);
  }

  /** Each kind once, with its first line, in the order of those lines. */
  get repairs(): Repair[] {
    const repairs = Array.from(this.#firstLines, ([kind, line]) => ({ kind, line }));
    return repairs.sort((one, other) => one.line - other.line);
  }

  /** Takes in a reading of `passage`, of which only the text before `cut` is passed on. */
  note(passage: Passage, { steps, head, lines }: Candidate, cut = Number.POSITIVE_INFINITY): void {
    for (const step of steps) {
      const position = placeOf(step);
      if (position < cut) this.#noteStep(step, Math.max(this.#beginLine, passage.placeOf(position).line));
    }
    const wrappers = steps.filter(({ mender }) => "shows" in mender).length;
    if (wrappers >= this.#wrappers) [this.head, this.#wrappers] = [head, wrappers];

    const odd = lines.draft.open && this.oddLine === undefined ? oddLine(lines.draft) : undefined;
    const position = odd?.usual === LINE_WIDTH ? lines.draft.origin(odd.start) : cut;
    if (position < cut) this.oddLine = passage.placeOf(position).line;
  }

  #noteStep({ mender, before }: Step, line: number): void {
    if (this.#explained.has(mender.kind)) return;
    this.#noteRepair(mender.kind, line);
    if (mender.guesses?.(before)) this.#noteRepair("headers", line);
    for (const kind of mender.explains ?? []) this.#explained.add(kind);
  }

  #noteRepair(kind: RepairKind, line: number): void {
    this.#firstLines.set(kind, Math.min(line, this.#firstLines.get(kind) ?? line));
  }
}

/** Where a step's damage first shows, in the text that was held. */
function placeOf({ mender, before, after }: Step): number {
  if (mender.place) return before.origin(mender.place(before));
  let at = 0;
  while (at < before.text.length && before.text[at] === after.text[at]) at++;
  return before.origin(at);
}
