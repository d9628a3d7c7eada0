// Tries the menders on a block, the likeliest choice first. It offers readings, and leaves the proof to its caller.
import { isCanonical } from "../parse/whole.js";
import { BEYOND_ASCII, decodeRun, encodeRun, HIGH_BYTES } from "./bytes.js";
import { BLANK } from "./characters.js";
import { Draft } from "./draft.js";
import type { Mender, Wrapper } from "./mender.js";
import { BODY, LAYOUT, WRAPPERS } from "./menders.js";
import { mayBeOurs } from "./signs.js";

/** A mender that changed something. */
export interface Step {
  mender: Mender;
  before: Draft;
  after: Draft;
}

/** A block with some menders applied. */
export interface Attempt {
  draft: Draft;
  steps: Step[];
}

/** A block with every mender applied. Its draft is a binary string, for the parser. */
export interface Reading extends Attempt {
  /** The same while its body's lines were still as wide as they came. */
  lines: Attempt;
}

/** Four wrappers, and two more for an encoding and invisible characters, which come off in the same way. */
const MOST_WRAPPERS = 6;
/** The checksum line and five dashes, which no wrapper makes shorter. So much before the word END is never a header. */
const TRAILER_LENGTH = 31;
/** The same for a text that has no END line to be seen, and for one that is encoded or stops in its body. */
const HIDDEN_TRAILER_LENGTH = 48;
const LAST_LINES_LENGTH = 256;
const FIRST_WORD = new RegExp(`^${BLANK}*\\S*`);

/** Each reading, and undefined for each wrapper taken off, so that the caller can count all the work and stop. */
type Readings = Generator<Reading | undefined, void>;

interface Search {
  /** How many times the word BEGIN was found to be encoded as a whole. */
  encodings: number;
  seen: Set<string>;
  /** Wrappers that wait until nothing has worked without them: those whose sign may be a header's, then the rest. */
  unshown: [Attempt, Wrapper][];
  covered: [Attempt, Wrapper][];
}

export function* search(block: string, open: boolean, encodings: number): Readings {
  const state: Search = { encodings, seen: new Set(), unshown: [], covered: [] };
  yield* explore(state, { draft: new Draft(block, open).replace(HIGH_BYTES, decodeRun), steps: [] });
  for (;;) {
    const next = state.unshown.shift() ?? state.covered.shift();
    if (!next) return;
    yield* unwrap(state, ...next);
  }
}

/** Takes off each wrapper that the frame shows, and then tries the text as it is. */
function* explore(state: Search, attempt: Attempt): Readings {
  const { draft, steps } = attempt;
  const encoded = steps.filter(({ mender }) => isEncoding(mender)).length < state.encodings;
  for (const wrapper of steps.length < MOST_WRAPPERS ? WRAPPERS : []) {
    if ((isEncoding(wrapper) && !encoded) || !wrapper.shows(draft.text)) continue;
    if (wrapper.covered?.(draft)) state.covered.push([attempt, wrapper]);
    else if (wrapper.shows(trailerOf(draft, encoded)) || wrapper.encloses?.(draft))
      yield* unwrap(state, attempt, wrapper);
    else state.unshown.push([attempt, wrapper]);
  }
  if (!encoded && mayBeOurs(draft)) yield* layOut(fromBeginLine(attempt), LAYOUT);
}

function* unwrap(state: Search, attempt: Attempt, wrapper: Wrapper): Readings {
  const unwrapped = apply(attempt, wrapper);
  if (unwrapped === attempt || state.seen.has(unwrapped.draft.text)) return;
  state.seen.add(unwrapped.draft.text);
  yield undefined;
  yield* explore(state, unwrapped);
}

function isEncoding(mender: Mender): boolean {
  return (mender as Wrapper).spelling?.encode !== undefined;
}

/** A part of the text that is certainly frame: the seam if it can be found, or else the end. */
function trailerOf({ text, frame, open }: Draft, encoded: boolean): string {
  if (encoded) return text.slice(-LAST_LINES_LENGTH);
  const { end, seam, stop } = frame;
  // A wrapper that breaks long lines may have broken any other's sign, and shows at the last line end.
  const lineEnd = text.lastIndexOf("\n", end?.word ?? text.length - HIDDEN_TRAILER_LENGTH);
  const lastBreak = lineEnd > (frame.begin?.word ?? 1) ? text.slice(lineEnd - 2, lineEnd + 2) : "";
  if (!end) return text.slice(open ? -LAST_LINES_LENGTH : -HIDDEN_TRAILER_LENGTH) + lastBreak;
  const start = seam === undefined ? Math.max(0, end.word - TRAILER_LENGTH) : stop - seam.length;
  const afterEnd = FIRST_WORD.exec(text.slice(end.end, end.end + TRAILER_LENGTH))?.[0];
  return `${text.slice(start, end.word)}${afterEnd}|${lastBreak}`;
}

/** What stands on earlier lines is other text, and its line ends and spaces are no damage. */
function fromBeginLine({ draft, steps }: Attempt): Attempt {
  return { draft: draft.replace(/^.*[\0\r\n]/gs, "", 0, draft.frame.begin?.start), steps };
}

/** Applies the menders in turn, until the text is canonical. A doubtful one is tried first, and then left out. */
function* layOut(start: Attempt, menders: Mender[]): Generator<Reading, void> {
  let attempt = start;
  for (const [index, mender] of menders.entries()) {
    const mended = apply(attempt, mender);
    if (mended === attempt && index > 0) continue;
    const { frame, text } = mended.draft;
    const oneBlock = frame.begin !== undefined && !frame.interrupted;
    if (mender.doubtful && mended !== attempt) {
      if (oneBlock) yield* layOut(mended, menders.slice(index + 1));
    } else if (!oneBlock) return;
    else if (frame.end && isCanonical(text)) return yield asReading(mended, mended);
    else attempt = mended;
  }
  yield finish(attempt);
}

/** The last steps of every reading. */
export function finish(lines: Attempt): Reading {
  return asReading(BODY.reduce(apply, lines), lines);
}

function asReading({ draft, steps }: Attempt, lines: Attempt): Reading {
  return { draft: draft.splice(0, draft.frame.begin?.start ?? 0, "").replace(BEYOND_ASCII, encodeRun), steps, lines };
}

export function apply(attempt: Attempt, mender: Mender): Attempt {
  const before = attempt.draft;
  const after = mender.mend(before);
  return after.text === before.text ? attempt : { draft: after, steps: [...attempt.steps, { mender, before, after }] };
}
