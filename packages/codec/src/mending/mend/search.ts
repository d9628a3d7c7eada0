// Tries the menders on a block, the likeliest choice first. It offers readings, and leaves the proof to its caller.
import { BLANK } from "./characters.js";
import { Draft } from "./draft.js";
import { BEYOND_ASCII, decodeRun, encodeRun, HIGH_BYTES } from "./lone-bytes.js";
import type { Mender, Wrapper } from "./mender.js";
import { BODY, LAYOUT, WRAPPERS } from "./menders.js";

/** What one mender did. `shown` says that the frame gave a sign of this damage that cannot be an accident. */
export interface Change {
  mender: Mender;
  before: Draft;
  after: Draft;
  shown: boolean;
}

/** A block with some menders applied. */
export interface Reading {
  draft: Draft;
  changes: Change[];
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
  isWorthMending(text: string): boolean;
  seen: Set<string>;
  /** Wrappers that wait until nothing has worked without them: those whose sign may be a header's, then the rest. */
  unshown: [Reading, Wrapper][];
  covered: [Reading, Wrapper][];
}

/** `isWorthMending` is asked of the block as it is, and again once it is decoded. Each reading is to be finished. */
export function* search(
  block: string,
  open: boolean,
  encodings: number,
  isWorthMending: Search["isWorthMending"],
): Readings {
  if (!isWorthMending(block)) return;
  const state: Search = { encodings, isWorthMending, seen: new Set(), unshown: [], covered: [] };
  yield* explore(state, { draft: new Draft(block, open).replace(HIGH_BYTES, decodeRun), changes: [] });
  for (;;) {
    const next = state.unshown.shift() ?? state.covered.shift();
    if (!next) return;
    yield* unwrap(state, ...next, false);
  }
}

/** Takes off each wrapper that the frame shows, and then tries the text as it is. */
function* explore(state: Search, reading: Reading): Readings {
  const { draft, changes } = reading;
  const encoded = changes.filter(({ mender }) => isEncoding(mender)).length < state.encodings;
  for (const wrapper of changes.length < MOST_WRAPPERS ? WRAPPERS : []) {
    if ((isEncoding(wrapper) && !encoded) || !wrapper.shows(draft.text)) continue;
    const shown = wrapper.shows(trailerOf(draft, encoded));
    if (wrapper.covered?.(draft)) state.covered.push([reading, wrapper]);
    else if (shown || wrapper.encloses?.(draft)) yield* unwrap(state, reading, wrapper, shown);
    else state.unshown.push([reading, wrapper]);
  }
  if (encoded || !draft.frame.begin) return;
  // What stands on earlier lines is other text, and its line ends and spaces are no damage.
  yield* layOut({ draft: draft.replace(/^.*[\0\r\n]/gs, "", 0, draft.frame.begin.start), changes }, LAYOUT);
}

function* unwrap(state: Search, reading: Reading, wrapper: Wrapper, shown: boolean): Readings {
  const unwrapped = apply(reading, wrapper, shown);
  if (unwrapped === reading || state.seen.has(unwrapped.draft.text)) return;
  state.seen.add(unwrapped.draft.text);
  yield undefined;
  if (!isEncoding(wrapper) || state.isWorthMending(unwrapped.draft.text)) yield* explore(state, unwrapped);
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

/** Applies the menders in turn, until the text is canonical. A doubtful one is tried first, and then left out. */
function* layOut(start: Reading, menders: Mender[]): Readings {
  let reading = start;
  for (const [index, mender] of menders.entries()) {
    const mended = apply(reading, mender);
    if (mended === reading && index > 0) continue;
    if (mender.doubtful && mended !== reading) yield* layOut(mended, menders.slice(index + 1));
    else reading = mended;
    if (reading.draft.canonical) break;
  }
  yield reading;
}

/** The last changes to every reading. Its draft is then a binary string from the BEGIN line on, for the parser. */
export function finish(lines: Reading): Reading {
  const block = lines.draft.splice(0, lines.draft.frame.begin?.start ?? 0, "");
  const start: Reading = { draft: block, changes: lines.changes };
  const { draft, changes } = block.canonical ? start : BODY.reduce((reading, mender) => apply(reading, mender), start);
  return { draft: draft.replace(BEYOND_ASCII, encodeRun), changes };
}

export function apply(reading: Reading, mender: Mender, shown = !mender.doubtful): Reading {
  const before = reading.draft;
  const after = mender.mend(before);
  if (after.text === before.text) return reading;
  return { draft: after, changes: [...reading.changes, { mender, before, after, shown }] };
}
