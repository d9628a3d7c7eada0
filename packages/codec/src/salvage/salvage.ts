// The fallback for a text that the reader refuses. It ignores frame and head, and works back from each checksum.
import { BASE64 } from "../mend/characters.js";
import { Draft } from "../mend/draft.js";
import { COMPRESSED, LINE_WIDTH } from "../message.js";
import { Cursor, placeAfter } from "../text/cursor.js";
import { Input } from "../text/input.js";
import { asPiece, type ReadInput } from "../text/source.js";
import { closing, opening } from "../write/envelope.js";
import { type Body, BodyFinder, tooMuch } from "./bodies.js";
import { onlyBase64, originsOf, VIEWS, type View } from "./views.js";

/** Enough for 16 MiB of text that has been saved as UTF-16. */
const LONGEST_INPUT = 32 * 2 ** 20;
/** The text is looked at in slices, which bounds memory. Each ends in a long word if it can, as no escape does. */
const SLICE = /.{1,65536}(?:.{0,4096}?[A-Za-z]{10})?/gs;
/** The end of a body with any padding, and the checksum, which is the group: `Yw===a4hp42+F67Kd5qp1z7xpQA==`. */
const CHECKSUM = new RegExp(`={1,3}(?=([${BASE64}]{22}==))`, "g");
const LINES = new RegExp(`.{1,${LINE_WIDTH}}`, "g");

interface Find extends Body {
  checksum: string;
  /** Of the checksum's first letter. */
  position: number;
}

/**
 * Each body in `input` that its checksum proves, whatever became of the frame: in order, and each body once. `text` is
 * a canonical message with the label `SALVAGED` and no headers, and `line` is that of its checksum in `input`. Throws
 * `LIMIT_EXCEEDED` if the input is over 32 MiB, or has so many false leads that the search cannot be finished.
 *
 * @example
 * const wreck = armour({ content: { note: "hello" } }).replace(/-----.*\n|\s/g, "");
 * for (const { text } of salvage(wreck)) console.log(unarmour(text).content);
 */
export function salvage(input: ReadInput): { line: number; text: string }[] {
  const text = textOf(input);
  const slices = text.match(SLICE) ?? [];
  const finder = new BodyFinder();
  const firsts = new Map<string, Find>();
  for (const view of VIEWS) {
    for (const find of findAll(slices, view, finder)) {
      if (find.position < (firsts.get(find.checksum)?.position ?? text.length)) firsts.set(find.checksum, find);
    }
  }
  let [place, passed] = [{ line: 1, column: 1 }, 0];
  const finds = [...firsts.values()].sort((one, other) => one.position - other.position);
  return finds.map((find) => {
    [place, passed] = [placeAfter(place, text, passed, find.position), find.position];
    return { line: place.line, text: messageOf(find) };
  });
}

function textOf(given: ReadInput): string {
  const [piece, input, cursor] = [asPiece(given), new Input(), new Cursor()];
  input.push(piece);
  if (piece.length > LONGEST_INPUT) throw tooMuch("the text is longer than 32 MiB; salvage a smaller part of it");
  input.end();
  while (input.feed(cursor));
  return cursor.text;
}

/** What one view shows, with each position traced to the text. */
function* findAll(slices: string[], view: View, finder: BodyFinder): Generator<Find> {
  const parts = slices.map((slice) => onlyBase64(view(new Draft(slice, true))));
  const finds = findIn(parts.join(""), finder);
  let next = finds.next().value;
  let [sliceStart, partStart] = [0, 0];
  for (const [index, slice] of slices.entries()) {
    const partEnd = partStart + (parts[index] as string).length;
    const here: Find[] = [];
    for (; next && next.position < partEnd; next = finds.next().value) here.push(next);
    const positions = here.map(({ position }) => position - partStart);
    const origins = here.length > 0 ? originsOf(view(new Draft(slice, true)), positions) : [];
    yield* here.map((find, at) => ({ ...find, position: sliceStart + (origins[at] as number) }));
    [sliceStart, partStart] = [sliceStart + slice.length, partEnd];
  }
}

/** A body has no `=` inside it, so it starts after the last one before its padding. */
function* findIn(base64: string, finder: BodyFinder): Generator<Find, undefined> {
  for (const { 0: signs, 1: checksum = "", index } of base64.matchAll(CHECKSUM)) {
    const body = finder.find(base64.slice(base64.lastIndexOf("=", index - 1) + 1, index), checksum);
    if (body) yield { ...body, checksum, position: index + signs.length };
  }
}

function messageOf({ base64, compress, checksum }: Find): string {
  const label = `${compress ? COMPRESSED : ""}SALVAGED`;
  return opening(label, "") + base64.replace(LINES, "$&\n") + closing(label, checksum);
}
