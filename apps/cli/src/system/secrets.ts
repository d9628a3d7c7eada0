// An argument may be a secret, as in `-k "$KEY"`. A message may show only a part of one, so every part is looked for.
import { existsSync } from "node:fs";

/** No file's name is longer. */
const LONGEST_NAME = 255;
/** A word that shows that `$KEY` had no quotes around it, so that the shell has cut it into words. */
const WORD_OF_A_KEY = /^(?:KEY-----|'Crypt::RSA::Key::Private')$/;
/** Then only a word no longer than a command's name is shown. */
const LONGEST_WORD = "decrypt".length;
/** So many characters in a row are not in both a message and an argument by chance. */
const TELLING = 16;
const HIDDEN = "[not shown]";

export const HOW_TO_PASS_A_KEY =
  "what is not shown may be a secret: a key goes in a file or a pipe, as in -k <(printenv KEY), never in an argument";

/** Whether it has a line break or is too long for a name, and is no file's path all the same. */
export function mayBeSecret(argument: string, longest = LONGEST_NAME): boolean {
  return (/[\r\n]/.test(argument) || argument.length > longest) && !existsSync(argument);
}

/** Gives what hides the secrets among `args` in a text. `show` is what has been done to all of that text. */
export function secretHider(args: string[], show: (text: string) => string): (text: string) => string {
  const longest = args.some((word) => WORD_OF_A_KEY.test(word)) ? LONGEST_WORD : LONGEST_NAME;
  const secrets = args.filter((argument) => mayBeSecret(argument, longest)).map(show);
  if (secrets.length === 0) return (text) => text;
  const short = secrets.filter(({ length }) => length < TELLING);
  const parts = new Set(
    secrets.flatMap((secret) => Array.from({ length: secret.length }, (_, at) => secret.slice(at, at + TELLING))),
  );
  return (text) => {
    let shown = "";
    let hiddenTo = -1;
    for (let at = 0; at < text.length; at++) {
      const startsPart = at + TELLING <= text.length && parts.has(text.slice(at, at + TELLING));
      if (startsPart && at > hiddenTo) shown += HIDDEN;
      if (startsPart) hiddenTo = at + TELLING;
      if (at >= hiddenTo) shown += text[at];
    }
    return short.reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), shown);
  };
}
