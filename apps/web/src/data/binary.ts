import { fromFile } from "./source.js";

/**
 * Control characters that not even a terminal's log has, and those for private use. Random bytes give a tenth of the
 * first kind, or of the second if they start as UTF-16 does.
 */
const NOT_IN_TEXT = /[\x01-\x06\x0e-\x1a\x1c-\x1f\ue000-\uf8ff]/g;
const MAX_SHARE = 0.01;
/** As in the header of a tar archive or a bitmap. Not even UTF-32 has so many in a row. */
const PADDING = "\0".repeat(8);
const SAMPLE_BYTES = 64 * 1024;

/** Whether a file is no text in any encoding that the page knows. */
export function isBinary(bytes: Uint8Array): boolean {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (new TextDecoder("windows-1252").decode(sample).includes(PADDING)) return true;
  const { text } = fromFile(sample);
  return (text.match(NOT_IN_TEXT)?.length ?? 0) > text.length * MAX_SHARE;
}
