// The page holds everything in memory at once. Past these, it points to the command, which streams.
const MIB = 2 ** 20;

export const MAX_TEXT_BYTES = 32 * MIB;
/** As Base64 this grows by a third, so the page can read whatever it writes. */
export const MAX_WRITTEN_BYTES = 16 * MIB;
/** A small text can inflate to far more. */
export const MAX_CONTENT_BYTES = 256 * MIB;
/** Of a text field. Laying out this much can hold up the page for a second or two. */
export const MAX_SHOWN_BYTES = MIB;
/** Messages, headers and fields together. Each is an object that the worker must hand to the page. */
export const MAX_ITEMS = 100_000;

export const USE_THE_COMMAND = "Use the command instead: armour decode FILE";
export const SALVAGE_BY_COMMAND = "Use the command instead: armour salvage FILE";

export function sizeInWords(bytes: number): string {
  if (bytes < 1024) return bytes === 1 ? "1 byte" : `${bytes} bytes`;
  const [unit, size] = bytes < MIB ? ["KiB", bytes / 1024] : ["MiB", bytes / MIB];
  return `${size.toLocaleString("en", { maximumFractionDigits: 1 })} ${unit}`;
}
