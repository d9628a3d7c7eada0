// HTML and XML: `<br>` for a line break, `<wbr>` anywhere, `&#43;` for a character.
import type { Draft } from "../draft.js";
import { hexOf, type Wrapper } from "../mender.js";

/** A tag or comment that holds the message, plain or encoded, is left to stand. */
const INSIDE = "(?![^<>]{0,1000}?(?:BEGIN|&#(?:10|xA);|\\w{32}))[^<>]{0,1000}";
/** What follows a tag's name. `<ann@example.org>` is no tag. */
const ATTRIBUTES = `(?:\\s${INSIDE})?/?>`;
const TAG = new RegExp(`</?[a-z][\\w:-]{0,30}${ATTRIBUTES}|<!--${INSIDE}-->`, "gi"); // `<span class=a>`, `</o:p>`
const BREAK = `</?(?:w:)?br${ATTRIBUTES}(?:\\r?\\n)?`;
const BLOCK = `</?(?:w:|text:)?(?:div|p|li|tr|pre|blockquote)${ATTRIBUTES}`;
/** The tags that end a line: `<br>`, `</p>⏎<p>`. Between two blocks is one line break, however many tags they take. */
const LINE_BREAK = new RegExp(`(?:${BREAK})?${BLOCK}(?:\\s{0,256}${BLOCK}){0,16}(?:\\r?\\n)?|${BREAK}`, "gi");

const ENTITY = /&(?:#(\d{1,6})|#x([\da-f]{1,5})|([a-z]{2,16}));/gi; // `&#43;`, `&#x2b;`, `&plus;`
/** Each name with its text. PHP has a name for most punctuation, and even one for "fj". */
const NAMES = `amp& lt< gt> quot" apos' plus+ equals= sol/ bsol\\ colon: semi; comma, period. lowbar_ lpar( rpar) quest?
  excl! num# percnt% commat@ ast* ndash– mdash— minus− hyphen‐ lsquo‘ rsquo’ ldquo“ rdquo” euro€ copy©`;
const NAMED = new Map<string, string>([
  ...NAMES.split(/\s+/).map((entry): [string, string] => [entry.slice(0, -1), entry.slice(-1)]),
  ...Object.entries({ nbsp: " ", Tab: "\t", NewLine: "\n", shy: "\xad", zwnj: "\u200c", zwj: "\u200d", fjlig: "fj" }),
]);

function character(entity: string, decimal: string | undefined, hex: string | undefined, name = ""): string {
  if (name !== "") return NAMED.get(name) ?? entity;
  return String.fromCodePoint(decimal ? Number(decimal) : Number.parseInt(hex as string, 16));
}

const hasTag = (text: string): boolean => text.search(TAG) >= 0;

/** A chat's `<ann> ` after a real line end looks like a tag, but nothing in the seam closes it. */
const NICKNAME = /^[\r\n][^<]*<(?!(?:p|li|div|span|tr|td)\b)[^<>/]*> [^<]*$/;

/** The seam may be a mere margin, such as `&gt; `. Tags in the head alone are then its own. */
function covered({ text, frame: { seam, end, afterBegin, stop } }: Draft): boolean {
  if (seam === undefined || text.startsWith("</", end?.end) || hasTag(end?.label ?? "")) return false;
  return hasTag(seam) ? NICKNAME.test(seam) : hasTag(text.slice(afterBegin, stop));
}

/** A tag within a value, `Note: <b>x</b>`, or an entity beside a bare `&`: the head may never have been HTML. */
function guesses(head: string): boolean {
  const tagsMarked = head.replace(LINE_BREAK, "\n").replace(TAG, "\0");
  return /: (?:(?!: ).)*\0[^\0\r\n]/.test(tagsMarked) || (head.search(ENTITY) >= 0 && /&(?!#?\w+;)/.test(head));
}

export const markup: Wrapper = {
  kind: "markup",
  shows: (text) => hasTag(text) || text.search(ENTITY) >= 0,
  covered,
  guesses,
  mend: (draft) => draft.replace(LINE_BREAK, "\n").replace(TAG, "").replace(ENTITY, character),
  spelling: {
    marks: "&<",
    character: (code) => `&(?:amp;)?#(?:0?${code}|[xX]0{0,2}${hexOf(code)});`,
    dash: "(?:[mn]dash|minus|hyphen|#82[01]\\d|#x201[0-5]);",
    gap: "</?[a-zA-Z][^<>]{0,100}>|&(?:shy|zwn?j|#8203);",
    lineBreak: "<br[^<>]{0,8}>|</(?:div|p|pre)>|&#(?:1[03]|x0?[aAdD]);",
  },
};
