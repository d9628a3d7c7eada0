// A line ends with LF, CRLF, CR CR LF or a lone CR. Telling them apart takes two characters of lookahead.

export const LINE_END = /\r{0,2}\n|\r/;

/** The length of the line end at `at`, or 0. */
export function lineEndAt(text: string, at: number): number {
  const code = text.charCodeAt(at);
  if (code !== 0x0d) return code === 0x0a ? 1 : 0;
  return text.startsWith("\r\n", at) ? 2 : text.startsWith("\r\r\n", at) ? 3 : 1;
}

/** Whether more text could still change what `lineEndAt` says. */
export function lineEndIsOpen(text: string, at: number): boolean {
  return text.length - at < 3 && /^\r*$/.test(text.slice(at));
}

/** A line end that lies across `end` is not counted; it will be, from there. */
export function countLineEnds(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if (text.charCodeAt(at) <= 0x0d && lineEndAt(text, at) === 1) count++;
  return count;
}

/** The text after the last line end, or the last NUL: what stands before that is not text. */
export function lastLine(text: string): string {
  return text.slice(Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r"), text.lastIndexOf("\0")) + 1);
}
