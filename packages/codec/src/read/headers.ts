import type { RepairKind } from "../message.js";
import { toText } from "./damage/encoding.js";
import { type Litter, trimEnd, withoutLitter } from "./damage/spaces.js";
import { indentOf } from "./layout.js";

/** What the frame shows of the treatment that the headers have had. */
export interface Treatment {
  litter: Litter;
  windows: boolean;
}

/** Reads header lines and the empty lines among them. `note` is told of each repair, with the index of its line. */
export function readHeaders(
  lines: string[],
  { litter, windows }: Treatment,
  note: (kind: RepairKind, index: number) => void,
): Map<string, string> {
  // Values are joined once, at the end, so that a header of many lines takes linear time.
  const parts = new Map<string, string[]>();
  let current: string[] | undefined;
  let indent: number | undefined;
  for (const [index, binary] of lines.entries()) {
    if (trimEnd(binary) === "") {
      if (binary !== "") note("stray-space", index);
      if (index < lines.length - 1) note("empty-lines", index);
      continue;
    }
    const line = withoutLitter(binary, litter, (bytes) => toText(bytes, windows));
    if (indent === undefined) {
      indent = indentOf(line);
      if (indent > 0) note("margin", index);
    }
    const colon = line.indexOf(":");
    if (current && (indentOf(line) > indent || colon < 0)) {
      note("headers", index);
      const before = (current.pop() as string).trimEnd();
      current.push(before, before === "" ? "" : " ", line.trimStart());
      continue;
    }
    const name = line.slice(indentOf(line), colon);
    const spaced = line[colon + 1] === " ";
    current = parts.get(name) ?? [];
    if (current.length > 0 || !spaced) note("headers", index);
    if (current.length > 0) current.push(", ");
    current.push(spaced ? line.slice(colon + 2) : line.slice(colon + 1).replace(/^[\t\xa0]/, ""));
    parts.set(name, current);
  }
  if (trimEnd(lines.at(-1) ?? "none") !== "") note("empty-lines", lines.length);
  const headers = new Map<string, string>();
  for (const [name, value] of parts) headers.set(name, value.join(""));
  return headers;
}
