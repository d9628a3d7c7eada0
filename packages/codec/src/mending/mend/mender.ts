import type { RepairKind } from "../../core/message.js";
import type { Draft } from "./draft.js";

/** Undoes one kind of damage. It knows no other mender, and no stream, hash or field. */
export interface Mender {
  kind: RepairKind;
  /** Pure. It gives the same draft back if the text shows no such damage. */
  mend(draft: Draft): Draft;
  /** Where the damage first shows, if that is not at the first character that `mend` changes. */
  place?(draft: Draft): number;
  /** Given the head before and after `mend`: whether the frame does not show that this was right for it. */
  guesses?(before: string, after: string): boolean;
  /** Its sign can be an accident, so the text is read both with it and without it. */
  doubtful?: boolean;
  /** Whether its sign in this draft is likely an accident, so that a refusal should not speak of what it made of it. */
  isAccident?(draft: Draft): boolean;
  /** Kinds that are its own consequences, and would be noise in a list of repairs. */
  explains?: RepairKind[];
}

/** Damage that changes characters, anywhere in the text. It comes off before the lines are looked at. */
export interface Wrapper extends Mender {
  /** Whether this stretch of a text has its sign. */
  shows(text: string): boolean;
  /** Whether the text is not as this wrapper leaves one, so that the sign is an accident or another lies over it. */
  covered?(draft: Draft): boolean;
  /** Whether the frame shows it in some other way than by its sign. */
  encloses?(draft: Draft): boolean;
  spelling?: Spelling;
}

/** How a wrapper can disguise the words BEGIN and END. Each is a pattern for a binary string, with no group. */
export interface Spelling {
  /** The characters with which `character`, `gap` and `lineBreak` can start, as they would stand in a class. */
  marks?: string;
  /** An ASCII character, given its code. */
  character?(code: number): string;
  /** The end of a typographic dash. */
  dash?: string;
  /** What it may put between any two characters. */
  gap?: string;
  /** A line break. */
  lineBreak?: string;
  /** For a wrapper that leaves no character as it was: the strings that `text` can become. */
  encode?(text: string): string[];
}

/** These kinds say nothing of how the lines between BEGIN and END have come. */
export function touchesOnlyFrame(kind: RepairKind): boolean {
  return kind === "dashes" || kind === "dash-escape";
}

/** A pattern for a code as two hex digits, in either case: 0x2d gives `2[dD]`. */
export function hexOf(code: number): string {
  const digits = code.toString(16).padStart(2, "0");
  return digits.replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);
}
