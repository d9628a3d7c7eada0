// What becomes of a key file that is put into a string, and how that is undone.

/** Indentation, and the `> ` of a quoted mail. */
const MARGIN = /^[ \t>]+/gm;
/** The quote before a dump's class shows how SQL, CSV or the shell has written every quote: `''Crypt::RSA`. */
const SPELT_QUOTE = /(''|""|'\\''|'"'"')Crypt::RSA/;
/** `\n`, `\u0027`, `\/` or `\$`. Any other backslash stays, and spoils the number that it is in. */
const ESCAPE = /\\(?:u([\dA-Fa-f]{4})|([nrt\\/"'$@]))/g;
const CONTROLS: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

export function withoutMargin(text: string): string {
  return text.replace(MARGIN, "");
}

function withSingleQuotes(text: string): string {
  const quote = SPELT_QUOTE.exec(text)?.[1];
  return quote ? text.replaceAll(quote, quote.charAt(0)) : text;
}

function unescaped(text: string): string {
  return text.replace(ESCAPE, (_, code: string | undefined, letter: string) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : (CONTROLS[letter] ?? letter),
  );
}

/** From the outside in. There are two for escapes, since JSON is often kept in a string of JSON or of `.env`. */
export const UNQUOTINGS = [withSingleQuotes, unescaped, unescaped];
