// Cuts runs of Base64 into lines.
import type { Bytes } from "@armour/serializer";
import { platform } from "#platform";
import { LINE_WIDTH } from "../message.js";

const LINE_FEED = 0x0a;

export function linesLength(characters: number): number {
  return characters + Math.ceil(characters / LINE_WIDTH);
}

/** The run is written out once, after room for the line ends, and each line is then moved into place. */
export function writeLines(base64: string, output: Uint8Array, start: number): void {
  const end = start + linesLength(base64.length);
  platform.writeBinary(base64, output, end - base64.length);
  const view = new DataView(output.buffer, output.byteOffset, end);
  let from = end - base64.length;
  let to = start;
  for (; end - from > LINE_WIDTH; from += LINE_WIDTH, to += LINE_WIDTH + 1) {
    moveLine(view, from, to);
    output[to + LINE_WIDTH] = LINE_FEED;
  }
  output.copyWithin(to, from, end);
  output[end - 1] = LINE_FEED;
}

/**
 * Nine words of eight bytes and one of four, which takes half the time of a call to `copyWithin`. A float keeps every
 * bit unless it is a NaN, and ASCII never spells one.
 */
function moveLine(view: DataView, from: number, to: number): void {
  const last = LINE_WIDTH - 4;
  for (let at = 0; at < last; at += 8) view.setFloat64(to + at, view.getFloat64(from + at, true), true);
  view.setInt32(to + last, view.getInt32(from + last, true), true);
}

export function linesAsBytes(base64: string): Bytes {
  const bytes = platform.allocate(linesLength(base64.length));
  writeLines(base64, bytes, 0);
  return bytes;
}
