/** What cannot be seen, or turns the text around it backwards. Tabs can stay. */
const INVISIBLE = /(?!\t)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;
/** Advice to a programmer in an error of the codec: ` (raise maxFields)`, `, which no maxContentBytes allows`. */
const OPTION_HINT = / \(raise \w+\)|, which no \w+ allows/;
/** A header can be a megabyte long. */
const MAX_CHARACTERS = 1000;

export function codePointOf(character: string): string {
  return `‹U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}›`;
}

/** A label, header or name from a message, with nothing in it hidden. */
export function legible(text: string): string {
  const short = text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}…` : text;
  return short.replace(INVISIBLE, codePointOf);
}

/** An error's message as a sentence. */
export function sentence(reason: string): string {
  return `${reason.charAt(0).toUpperCase()}${legible(reason.slice(1).replace(OPTION_HINT, ""))}.`;
}
