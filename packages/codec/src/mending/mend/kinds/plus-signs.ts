// A form post that was never encoded: the server takes each `+` for a space.
import type { Draft } from "../draft.js";
import type { Mender } from "../mender.js";

/** From the body through the checksum, which may have lost its plus signs too. */
function encoded({ text, frame }: Draft): string {
  return text.slice(frame.body, frame.stop - (frame.seam?.length ?? 0));
}

/** With no checksum to decide, the spaces must take up their lines' width, and fall at no regular distance. */
function shows(body: string, open: boolean): boolean {
  if (body.includes("+") || !body.includes(" ")) return false;
  // One character beyond whole groups and the checksum holds no byte, so it would be proven whatever it was.
  if (!open) return body.replaceAll("\n", "").length % 4 !== 2;
  const widths = (parts: string[]): number => new Set(parts.filter(Boolean).map(({ length }) => length)).size;
  // The first two may be pieces of lines, and the last two are the end of the body and the checksum.
  const inner = (separator: RegExp): string[] => body.split(separator).filter(Boolean).slice(2, -2);
  const words = inner(/\s/);
  return /\S \S/.test(body) && widths(inner(/\n/)) <= 1 && (words.length < 16 || widths(words) > 2);
}

export const plusSigns: Mender = {
  kind: "plus-signs",
  doubtful: true,
  // Nothing tells whether a space in a header was a plus sign.
  guesses: (head) => /: .* /.test(head),
  mend(draft) {
    const { body } = draft.frame;
    const text = encoded(draft);
    return shows(text, draft.open) ? draft.replace(/ /g, "+", body, body + text.length) : draft;
  },
};
