import { invalid, quote } from "../errors.js";
import { COMPRESSED } from "../message.js";

const NOT_PRINTABLE = /[^ -~]/;
const NOT_IN_A_HEADER_VALUE = /[^\t -~]/;
/** Printable ASCII with no hyphen, and with no space first or last: `RSA SIGNATURE`. */
const OBJECT_NAME = /^(?! )[ -,.-~]+$(?<! )/;
/** Printable ASCII with no colon, and with no space or hyphen first: `Content-Type`. */
const HEADER_NAME = /^(?![ -])[ -9;-~]+$/;

/** The text before the body. `headers` are whole lines. */
export function opening(label: string, headers: string): string {
  return `-----BEGIN ${label}-----\n${headers}\n`;
}

/** The text after the body. */
export function closing(label: string, checksum: string): string {
  return `=${checksum}\n-----END ${label}-----\n`;
}

export function headerLine(name: string, value: string): string {
  return `${name}: ${value}\n`;
}

/** Refuses any object name that would not come back as it is, from Perl or from us. */
export function labelOf(object: unknown, compress: boolean): string {
  if (typeof object !== "string") throw invalid("the object name must be a string");
  const fault = objectFault(object, compress);
  if (fault) throw invalid(`the object name ${quote(object)} ${fault}`);
  return compress ? COMPRESSED + object : object;
}

function objectFault(object: string, compress: boolean): string | undefined {
  if (OBJECT_NAME.test(object)) {
    const misleads = !compress && object.startsWith(COMPRESSED);
    return misleads ? "would mark this uncompressed message as compressed" : undefined;
  }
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
    if (names.has(name)) throw invalid(`header ${quote(name)} is given twice`);
    names.add(name);
    lines += checkedLine(name, entry[1]);
  }
  return lines;
}

function checkedLine(name: string, given: unknown): string {
  const value = typeof given === "number" ? String(given) : given;
  const fault = headerFault(name, value);
  if (fault) throw invalid(`header ${quote(name)} ${fault}`);
  return headerLine(name, value as string);
}

function headerFault(name: string, value: unknown): string | undefined {
  if (!HEADER_NAME.test(name)) {
    if (NOT_PRINTABLE.test(name)) return "has a name that is not printable ASCII; other text belongs in a field";
    return "needs a name that is not empty, has no colon, and starts with neither a space nor a hyphen";
  }
  if (typeof value !== "string") return "needs a string or a number for its value";
  if (NOT_IN_A_HEADER_VALUE.test(value))
    return "has a value that is not printable ASCII; other text belongs in a field";
  return undefined;
}
