import { invalid, quote } from "../errors.js";
import { COMPRESSED } from "../message.js";

const NOT_PRINTABLE = /[^ -~]/;
/** A control character but the tab, or half of a surrogate pair, which UTF-8 cannot hold. */
const NOT_IN_A_HEADER_VALUE = /[^\t -~\xa0-\ud7ff\ue000-\u{10ffff}]/u;
/** Printable ASCII with no hyphen, and with no space first or last: `RSA SIGNATURE`. */
const LABEL = /^(?! )[ -,.-~]+$(?<! )/;
/** Printable ASCII that has no colon, or no space, and starts with neither nor with a hyphen: `Made By`, `dc:title`. */
const HEADER_NAME = /^(?![ :-])(?:[ -9;-~]+|[!-~]+)$/;

/** The text before the body. `headers` are whole lines. */
export function opening(label: string, headers: string): string {
  return `-----BEGIN ${label}-----\n${headers}\n`;
}

/** The text after the body. */
export function closing(label: string, checksum: string): string {
  return `=${checksum}\n-----END ${label}-----\n`;
}

function headerLine(name: string, value: string): string {
  return `${name}: ${value}\n`;
}

/** Refuses any label that would not come back as it is, from Perl or from us. */
export function labelOf(object: unknown, compress: boolean): string {
  if (typeof object !== "string") throw invalid("the label (object) must be a string");
  if (!LABEL.test(object)) throw invalid(`the label ${quote(object)} ${labelFault(object)}`, "bad-label");
  if (compress) return COMPRESSED + object;
  if (!object.startsWith(COMPRESSED)) return object;
  const message = `the label ${quote(object)} would mark this uncompressed message as compressed`;
  throw invalid(message, "label-says-compressed");
}

function labelFault(object: string): string {
  if (object === "") return "is empty";
  if (NOT_PRINTABLE.test(object)) return "is not printable ASCII";
  if (object.includes("-")) return "has a hyphen, which Perl cannot read";
  return "starts or ends with a space";
}

/** Refuses any header that would not come back as it is. */
export function headerLines(headers: unknown): string {
  if (headers === undefined) return "";
  if (typeof headers !== "object" || headers === null) {
    throw invalid("the headers must be a record, or [name, value] entries");
  }
  if (Symbol.iterator in headers) return linesOfEntries(headers as Iterable<unknown>);
  let lines = "";
  for (const name of Object.keys(headers)) lines += checkedLine(name, (headers as Record<string, unknown>)[name]);
  return lines;
}

function linesOfEntries(entries: Iterable<unknown>): string {
  const names = new Set<string>();
  let lines = "";
  for (const entry of entries) {
    if (!Array.isArray(entry) || typeof entry[0] !== "string") {
      throw invalid("each header must be a [name, value] pair with a string for its name");
    }
    const name: string = entry[0];
    if (names.has(name)) throw invalid(`header ${quote(name)} is given twice`, "repeated-header");
    names.add(name);
    lines += checkedLine(name, entry[1]);
  }
  return lines;
}

function checkedLine(name: string, given: unknown): string {
  if (!HEADER_NAME.test(name)) throw invalid(`header ${quote(name)} ${nameFault(name)}`, "bad-header-name");
  const value = typeof given === "number" ? String(given) : given;
  if (typeof value === "string" && !NOT_IN_A_HEADER_VALUE.test(value)) return headerLine(name, value);
  throw invalid(`header ${quote(name)} ${valueFault(value)}`, "bad-header-value");
}

function nameFault(name: string): string {
  if (NOT_PRINTABLE.test(name)) return "has a name that is not printable ASCII";
  if (name.includes(":") && name.includes(" ")) return "has both a colon and a space in its name";
  return "needs a name that is not empty, and does not start with a space, a hyphen or a colon";
}

function valueFault(value: unknown): string {
  if (typeof value !== "string") return "needs a string or a number for its value";
  if (/[\ud800-\udfff]/u.test(value)) return "has a lone surrogate in its value";
  return "has a line break or another control character in its value";
}
