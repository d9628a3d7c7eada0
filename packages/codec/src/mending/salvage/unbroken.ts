// The first search: for a body that is an unbroken run before its checksum, once all but Base64 has been dropped.

import { BASE64, CHECKSUM_LENGTH } from "../mend/characters.js";
import { Draft } from "../mend/draft.js";
import type { Allowance } from "./allowance.js";
import { type Bodies, type Find, traced } from "./bodies.js";
import { NEAR, type Slice } from "./slices.js";
import { onlyBase64, originsOf, VIEWS, type View } from "./views.js";

/** The end of a body with any padding, and the checksum, whose own may be lost: `Yw===a4hp42+F67Kd5qp1z7xpQA==`. */
const CHECKSUM = new RegExp(`={1,3}(?=([${BASE64}]{21}[AQgw])(==)?)`, "g");
/** Enough to hold the rest of a checksum, and to show a margin. */
const START_OF_SLICE = 4096;

/** A checksum in what one view shows of a slice, and the Base64 that runs up to it there. */
interface Lead extends Omit<Find, "start"> {
  run: string;
  /** The position after the run. */
  end: number;
  /** How far before the slice its body may start. A body has no `=` inside it, so after one of those, not at all. */
  reach: number;
}

/** Only slices with a sign of a checksum are looked at, and those before them only if that was not enough. */
export function* findUnbroken(slices: Slice[], bodies: Bodies, allowance: Allowance): Generator<Find> {
  const unfinished: [View, number, Lead][] = [];
  const startOf = ({ checksum, end }: Lead): number => end - (bodies.proven.get(checksum) as string).length;
  for (const view of VIEWS) {
    for (const [index, slice] of slices.entries()) {
      if (slice.signs.length === 0) continue;
      const draft = draftOf(view, slice.text);
      const next = (): string => base64Of(view, slices[index + 1]?.text.slice(0, START_OF_SLICE) ?? "");
      const finds: Find[] = [];
      for (const lead of leadsIn(onlyBase64(draft), next)) {
        if (bodies.endsWithBody(lead.run, lead.checksum, allowance)) finds.push({ ...lead, start: startOf(lead) });
        else if (lead.reach > 0) unfinished.push([view, index, lead]);
      }
      yield* traced(finds, (positions) => originsOf(draft, positions), slice.start);
    }
  }
  for (const [view, index, lead] of unfinished) {
    if (bodies.proven.has(lead.checksum)) continue;
    const { checksum, position } = lead;
    const run = runBefore(view, slices.slice(0, index), lead.reach) + lead.run;
    if (bodies.endsWithBody(run, checksum, allowance))
      yield {
        checksum,
        start: originOf(view, slices, index, startOf(lead)),
        position: originOf(view, slices, index, position),
      };
  }
}

/** `next` gives the first Base64 of the next slice, into which a checksum may go on. */
function* leadsIn(own: string, next: () => string): Generator<Lead> {
  const base64 = own.slice(-CHECKSUM_LENGTH).includes("=") ? own + next().slice(0, CHECKSUM_LENGTH) : own;
  for (const { 0: signs, 1: letters, 2: padding, index } of base64.matchAll(CHECKSUM)) {
    if (index >= own.length) return;
    const start = base64.lastIndexOf("=", index - 1) + 1;
    const reach = padding ? Number.POSITIVE_INFINITY : NEAR;
    const position = Math.min(index + signs.length, own.length - 1);
    yield {
      checksum: `${letters}==`,
      position,
      run: base64.slice(start, index),
      end: index,
      reach: start === 0 ? reach : 0,
    };
  }
}

/** The Base64 at the end of `slices`, back to the last `=` or as far as `reach`. */
function runBefore(view: View, slices: Slice[], reach: number): string {
  let run = "";
  for (const slice of [...slices].reverse()) {
    const base64 = base64Of(view, slice.text);
    const start = base64.lastIndexOf("=") + 1;
    run = base64.slice(start) + run;
    if (start > 0 || run.length >= reach) break;
  }
  return run;
}

/** Where a position in one slice's Base64 stood in the text. One below zero is in an earlier slice. */
function originOf(view: View, slices: Slice[], index: number, position: number): number {
  let [first, at] = [index, position];
  while (at < 0) at += base64Of(view, (slices[--first] as Slice).text).length;
  const { text, start } = slices[first] as Slice;
  return start + (originsOf(draftOf(view, text), [at])[0] as number);
}

function draftOf(view: View, text: string): Draft {
  return view(new Draft(text, true));
}

function base64Of(view: View, text: string): string {
  return onlyBase64(draftOf(view, text));
}
