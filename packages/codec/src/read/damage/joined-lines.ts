// Line ends turned into spaces. A body reads the same with spaces in it, so only the head needs taking apart.
import { opensBody } from "../signs.js";
import { FRAME_WORD } from "./dashes.js";
import { spacesAt, trimEnd } from "./spaces.js";
import { literally, type Wrapper } from "./wrapper.js";

/** Where the text of a joined message stops. An END just after a colon is a header's value. */
export const JOINED_STOP = new RegExp(`${FRAME_WORD.source}(?<!: {1,2}-----END)`);

/** If the lines had a margin when they were joined, it still marks where each began. */
export function joinedWithMargin(prefix: string, after: string): Wrapper | undefined {
  const next = after.slice(spacesAt(after, 0));
  // A copy that starts at the dashes has no margin before BEGIN, but still has one before END.
  const before = (prefix.trim() || (/== +(\S.*?) *-----$/.exec(after.slice(-120))?.[1] ?? "")).slice(-80);
  for (let start = Math.max(0, before.length - next.length); start < before.length; start++) {
    const margin = before.slice(start);
    // At least the checksum line and the END line have it.
    const mark = ` ${margin}`;
    if (!next.startsWith(margin) || !after.includes(mark, after.indexOf(mark) + mark.length)) continue;
    const pattern = new RegExp(` {1,16}${literally(margin)}`, "g");
    return { kind: "joined-lines", pattern, replace: () => `\n${margin}`, reach: margin.length + 16, multiline: false };
  }
  return undefined;
}

interface JoinedHead {
  headers: string[];
  /** Where the body starts, and whether it starts as ours do. */
  bodyAt: number;
  opens: boolean;
}

/** Takes apart the text after a BEGIN line's closing dashes. Undefined if that reads as a sentence. */
export function splitJoined(text: string, compress: boolean): JoinedHead | undefined {
  const colon = text.lastIndexOf(":");
  if (colon >= 0 && !/^[^:\r\n]{1,200}:/.test(text)) return undefined;
  const words = /(?<=\s)[A-Za-z0-9+/=]+/g;
  words.lastIndex = Math.max(colon, 0);
  // A body that is damaged at its start is known only by the length of its words.
  let longWord: number | undefined;
  for (let word = words.exec(text); word; word = words.exec(text)) {
    if (opensBody(text.slice(word.index), compress)) {
      return { headers: splitHeaders(text.slice(0, word.index)), bodyAt: word.index, opens: true };
    }
    if (word[0].length > 24) longWord ??= word.index;
    if (colon < 0 && word[0].length < 8) break;
  }
  if (longWord === undefined && !/^\s*[^\s:]+:/.test(text.slice(0, 200))) return undefined;
  const bodyAt = longWord ?? text.length;
  return { headers: splitHeaders(text.slice(0, bodyAt)), bodyAt, opens: false };
}

/** A guess: a word that ends with a colon starts a header, unless it stands where a value must. */
function splitHeaders(joined: string): string[] {
  const text = joined.startsWith("\xc2\xa0") ? joined.replaceAll("\xc2\xa0", " ") : joined;
  const starts: number[] = [];
  let valueAt: number | undefined;
  for (const { 0: word, index } of text.matchAll(/[^ \t\r\n]+/g)) {
    if (trimEnd(word) === "") continue;
    const named = word.length > 1 && word.indexOf(":") === word.length - 1;
    if (starts.length === 0 || (named && valueAt !== undefined && index !== valueAt)) {
      starts.push(index);
      valueAt = undefined;
    }
    if (word.includes(":")) valueAt ??= index + word.length + 1;
  }
  return starts.map((start, index) => {
    const line = trimEnd(text.slice(start, starts[index + 1]).replace(/[\r\n]+/g, " "));
    return line.indexOf(":") === line.length - 1 ? `${line} ` : line;
  });
}
