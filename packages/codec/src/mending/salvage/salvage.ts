// The fallback for a text that the reader refuses. It ignores frame and head, and works back from each checksum:
// first for a body that is unbroken, and then, for the checksums that are left, for one among other words.
import { COMPRESSED, LINE_WIDTH } from "../../core/message.js";
import { asPiece, type ReadInput } from "../../core/read/source.js";
import { closing, opening } from "../../core/write/envelope.js";
import { opensBody } from "../text/body-start.js";
import { Cursor, placeAfter } from "../text/cursor.js";
import { Input } from "../text/input.js";
import { Allowance, tooMuch } from "./allowance.js";
import { WordSearch } from "./among-words.js";
import { Bodies, type Find } from "./bodies.js";
import { slicesOf } from "./slices.js";
import { findUnbroken } from "./unbroken.js";

/** Enough for 16 MiB of text that has been saved as UTF-16. */
const LONGEST_INPUT = 32 * 2 ** 20;
const LINES = new RegExp(`.{1,${LINE_WIDTH}}`, "g");

/** A body that its checksum proves. */
export interface Salvaged {
  /** The line of its checksum in the input, from 1. */
  line: number;
  /** A canonical message with that body, the label `SALVAGED` and no headers. */
  text: string;
}

/** The input as a binary string, and what was found in it, in order. One body may be found many times. */
interface Search {
  text: string;
  finds: Find[];
  bodies: Bodies;
}

/**
 * Each body in `input` that its checksum proves, whatever became of the frame: in order, and each body once. Throws
 * `LIMIT_EXCEEDED` if the input is over 32 MiB, or has so many false leads that the search cannot be finished. But if
 * only the search among other words is cut short, and some bodies have been proven, it gives those.
 *
 * @example
 * const wreck = armour({ content: { note: "hello" } }).replace(/-----.*\n|\s/g, "");
 * for (const { text } of salvage(wreck)) console.log(unarmour(text).content);
 */
export function salvage(input: ReadInput): Salvaged[] {
  const search = searchIn(input);
  const given = new Set<string>();
  const firsts = search.finds.filter(({ checksum }) => !given.has(checksum) && given.add(checksum));
  return salvagedOf(firsts, search);
}

export function searchIn(input: ReadInput): Search {
  const text = textOf(input);
  const [slices, bodies, allowance] = [slicesOf(text), new Bodies(), new Allowance()];
  const unbroken = [...findUnbroken(slices, bodies, allowance)];
  const words = new WordSearch(bodies, allowance);
  const finds = [...unbroken, ...words.findIn(text, slices)].sort((one, other) => one.position - other.position);
  if (finds.length === 0 && words.cutShort) throw tooMuch();
  return { text, finds, bodies };
}

/** `finds` are in order. */
export function salvagedOf(finds: Find[], { text, bodies }: Search): Salvaged[] {
  let [place, passed] = [{ line: 1, column: 1 }, 0];
  return finds.map(({ checksum, position }) => {
    [place, passed] = [placeAfter(place, text, passed, position), position];
    return { line: place.line, text: messageOf(bodies.proven.get(checksum) as string, checksum) };
  });
}

function textOf(given: ReadInput): string {
  const [piece, input, cursor] = [asPiece(given), new Input(), new Cursor()];
  input.push(piece);
  if (piece.length > LONGEST_INPUT) throw tooMuch("is longer than 32 MiB");
  input.end();
  while (input.feed(cursor));
  return cursor.text;
}

function messageOf(base64: string, checksum: string): string {
  const label = `${opensBody(base64, 0, true) ? COMPRESSED : ""}SALVAGED`;
  return opening(label, "") + padded(base64).replace(LINES, "$&\n") + closing(label, checksum);
}

/** With its padding, and with zeros in its spare bits. */
function padded(base64: string): string {
  const whole = base64.length - (base64.length % 4);
  return base64.slice(0, whole) + btoa(atob(base64.slice(whole)));
}
