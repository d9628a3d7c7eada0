const utf8 = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** The name in `bytes` from `start` to `end`: UTF-8 where that is valid, else Latin-1. */
export function decodeName(bytes: Uint8Array, start: number, end: number): string {
  // Most names are short and ASCII, and a TextDecoder call costs more than all the rest of a small record.
  if (end - start <= 32) {
    const name = latin1(bytes, start, end);
    if (!/[\x80-\xff]/.test(name)) return name;
  }
  try {
    return utf8.decode(bytes.subarray(start, end));
  } catch {
    return latin1(bytes, start, end);
  }
}

function latin1(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at] as number);
  return text;
}

/** A name as an error shows it: quoted, on one line, and short. */
export function quote(name: string): string {
  return JSON.stringify(name.length > 60 ? `${name.slice(0, 60)}…` : name);
}
