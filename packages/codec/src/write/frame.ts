import { invalid, quote } from "../errors.js";
import { COMPRESSED } from "../message.js";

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
  if (object === "") return "is empty";
  if (/[^ -~]/.test(object)) return "is not printable ASCII";
  if (object.includes("-")) return "has a hyphen, which Perl cannot read";
  if (object.startsWith(" ") || object.endsWith(" ")) return "starts or ends with a space";
  if (!compress && object.startsWith(COMPRESSED)) return "would mark this uncompressed message as compressed";
  return undefined;
}

/** Refuses any header that would not come back as it is. */
export function headerLines(headers: unknown): string {
  if (headers === undefined) return "";
  if (typeof headers !== "object" || headers === null) {
    throw invalid("the headers must be a record, or [name, value] entries");
  }
  const entries = Symbol.iterator in headers ? (headers as Iterable<unknown>) : undefined;
  const names = entries && new Set<string>();
  let lines = "";
  for (const entry of entries ?? Object.entries(headers)) {
    if (!Array.isArray(entry) || typeof entry[0] !== "string") {
      throw invalid("each header must be a [name, value] pair with a string for its name");
    }
    const name: string = entry[0];
    const value: unknown = typeof entry[1] === "number" ? String(entry[1]) : entry[1];
    const fault = names?.has(name) ? "is given twice" : headerFault(name, value);
    if (fault) throw invalid(`header ${quote(name)} ${fault}`);
    names?.add(name);
    lines += headerLine(name, value as string);
  }
  return lines;
}

function headerFault(name: string, value: unknown): string | undefined {
  if (!/^(?![ -])[ -9;-~]+$/.test(name)) {
    if (/[^ -~]/.test(name)) return "has a name that is not printable ASCII; other text belongs in a field";
    return "needs a name that is not empty, has no colon, and starts with neither a space nor a hyphen";
  }
  if (typeof value !== "string") return "needs a string or a number for its value";
  if (/[^\t -~]/.test(value)) return "has a value that is not printable ASCII; other text belongs in a field";
  return undefined;
}
