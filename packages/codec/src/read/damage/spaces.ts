// Stray space, as it stands in a binary string: in UTF-8, and the no-break space in Windows-1252 too.
import type { Wrapper } from "./wrapper.js";

/** Zero-width spaces and joiners, direction marks, the word joiner, the BOM and the soft hyphen. */
export const INVISIBLE = "(?:\xe2\x80[\x8b-\x8f]|\xe2\x81\xa0|\xef\xbb\xbf|\xc2\xad)";
export const SPACE = `(?:[ \t]|\xc2?\xa0|\xe2\x80[\x80-\x8a\xaf]|\xe3\x80\x80|${INVISIBLE})`;

const SPACES = new RegExp(`${SPACE}{1,1024}`, "y");
const LAST_SPACE = new RegExp(`${SPACE}$`);
const ANY_INVISIBLE = new RegExp(INVISIBLE);

/** For a text so littered that its BEGIN is broken up. */
export const INVISIBLES: Wrapper = {
  kind: "stray-space",
  pattern: new RegExp(INVISIBLE, "g"),
  replace: () => "",
  reach: 3,
  multiline: true,
};

export function hasInvisible(binary: string): boolean {
  return ANY_INVISIBLE.test(binary);
}

/** The length of the stretch of spaces at `at`, or of the first part of a very long one. */
export function spacesAt(text: string, at: number): number {
  SPACES.lastIndex = at;
  return SPACES.test(text) ? SPACES.lastIndex - at : 0;
}

function withoutInvisibles(binary: string): string {
  return binary.replace(INVISIBLES.pattern, "");
}

export function trimEnd(binary: string): string {
  let end = binary.length;
  while (end > 0) {
    const code = binary.charCodeAt(end - 1);
    let size = code === 0x20 || code === 0x09 ? 1 : 0;
    if (code >= 0x80) size = LAST_SPACE.exec(binary.slice(Math.max(0, end - 3), end))?.[0].length ?? 0;
    if (size === 0) break;
    end -= size;
  }
  return binary.slice(0, end);
}

/** How a frame is littered. Its headers are taken to be littered alike, and in no other way. */
export interface Litter {
  /** What trails every line of the frame, invisible characters aside, or undefined if that varies. */
  pad: string | undefined;
  invisible: boolean;
  noBreak: boolean;
}

export const NO_LITTER: Litter = { pad: "", invisible: false, noBreak: false };

export function litterOf(frameLines: string[], noBreak: boolean): Litter {
  const pads = frameLines.map((line) => withoutInvisibles(line.slice(trimEnd(line).length)));
  return {
    pad: pads.every((pad) => pad === pads[0]) ? pads[0] : undefined,
    invisible: frameLines.some(hasInvisible),
    noBreak,
  };
}

/** A header line or a label without the litter. `decode` makes text of it. */
export function withoutLitter(binary: string, litter: Litter, decode: (binary: string) => string): string {
  const { pad, invisible, noBreak } = litter;
  const visible = invisible ? withoutInvisibles(binary) : binary;
  const exact = pad !== undefined && visible.endsWith(pad);
  let text = decode(exact ? visible.slice(0, visible.length - pad.length) : visible);
  // In a one-byte encoding the soft hyphen shows only now.
  if (invisible) text = text.replaceAll("\xad", "");
  if (noBreak) text = text.replaceAll("\xa0", " ");
  return exact ? text : text.trimEnd();
}
