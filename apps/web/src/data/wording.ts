/** What cannot be seen, or turns the text around it backwards. Tabs can stay. */
const INVISIBLE = /(?!\t)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;
/** A header can be a megabyte long. */
const MAX_CHARACTERS = 1000;

export function codePointOf(character: string): string {
  return `‹U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}›`;
}

/** A label, header or name from a message, with nothing in it hidden. */
export function unhidden(text: string): string {
  return text.replace(INVISIBLE, codePointOf);
}

export function isCut(text: string): boolean {
  return text.length > MAX_CHARACTERS;
}

/** The same, but only its start if it `isCut`. */
export function legible(text: string): string {
  return unhidden(isCut(text) ? `${text.slice(0, MAX_CHARACTERS)}…` : text);
}

/** An error's message as a sentence. */
export function sentence(message: string): string {
  return `${message.charAt(0).toUpperCase()}${legible(message.slice(1))}.`;
}
