// What to do about each of the codec's errors. One code covers faults with different cures, so its text is read too.
import type { ArmourError, ErrorCode } from "@armour/codec";

type Rule = [sign: RegExp, hint: string];

const ASK_AGAIN = "the text was changed or cut on its way; ask for it again";
const TRY_TYPO = "the text was changed on its way; try --mend-typo, or ask for it again";
const COMPARE_OR_TRY_TYPO = "compare that line with the original, or try --mend-typo if it is the only slip";
const AS_PLAIN_TEXT = "copy it again from where it came, as plain text, or have it sent as a file";
const WRITTEN_WRONGLY = "its body arrived intact, so it was written wrongly or its label was changed";

const LOST_START: Rule = [/without its BEGIN line/, 'its start is lost; copy it again, from its "-----BEGIN" line'];

/** The first rule whose sign is in the error's text wins. */
const READING_RULES: Partial<Record<ErrorCode, Rule[]>> = {
  NO_MESSAGE: [
    [/\bPGP block/, "read it with gpg, as in: gpg --decrypt FILE, or gpg --import FILE for a key"],
    [/\bPEM block/, "read it with openssl, or with the program that it was made for"],
    [/\bis empty/, "check the file, or the command that should have written it"],
    LOST_START,
    [/may be cut short/, "if it is a message, copy it again, through its END line"],
    [/does not start like ours/, "it seems to be in another format; read it with the program that wrote it"],
  ],
  BREACHED_ARMOUR: [
    LOST_START,
    [/\bno (?:checksum or )?END line|\bcut (?:short|off)/, "its end is lost; copy it again, through its END line"],
    [/\bheaders?\b/, "mend the head: each header is a line of 'Name: value', and an empty line follows"],
    [/\bBEGIN line\b/, "mend that line, so that it holds -----BEGIN LABEL----- and nothing else"],
    [/\bother text\b/, "take out what does not belong to the message"],
    [/is not Base64/, "compare that line with the original, or ask for the message again"],
    [/\bno checksum line/, 'the line before END, which starts with "=", is lost; ask for the message again'],
    [/\bchecksum\b/, 'compare that line with the original: it is "=" and 24 characters'],
  ],
  LIMIT_EXCEEDED: [
    [/under Base64/, "pass that part through base64 -d, or save the attachment, and read the result"],
    [/maxHeaderBytes/, "no real head is that long; check that an empty line follows the headers"],
    [/no maxContentBytes allows/, "no real field is that long, so the message was written wrongly or changed"],
    [/maxContentBytes/, "if you trust the sender and have the room, give a larger --max-size"],
  ],
  INVALID_INPUT: [
    [/\blabel\b/, "give both the BEGIN and the END line a label without hyphens; decode reads it as it is"],
  ],
};

const READING_HINTS: Record<ErrorCode, string> = {
  INVALID_INPUT: "decode can still read it",
  NO_MESSAGE: 'a message runs from a "-----BEGIN" line to an "-----END" line; to make one, use: armour encode',
  MULTIPLE_MESSAGES: "choose one with --message",
  BREACHED_ARMOUR: AS_PLAIN_TEXT,
  CHECKSUM_FAILED: ASK_AGAIN,
  BAD_COMPRESSION: WRITTEN_WRONGLY,
  INCONSISTENT_CONTENT: WRITTEN_WRONGLY,
  LIMIT_EXCEEDED: "the command cannot raise this limit; see the options of @armour/codec",
  NOT_CANONICAL: "leave out --strict, or mend it with: armour repair",
};

const WRITING_RULES: Rule[] = [
  [/^the label .*compressed/, 'a label that starts with "COMPRESSED " needs -z'],
  [/^the label/, "a label is printable ASCII, with no hyphen and no space at either end"],
  [/^header .*given twice/, "give each header once; join its values with commas"],
  [/^header .*\bvalue\b/, "a header is one line of printable ASCII; put other text in a field, with -f NAME=TEXT"],
  [/^header/, "a header's name is printable ASCII with no colon, and starts with neither a space nor a hyphen"],
  [/given twice/, "give each field a name of its own"],
  [/\bfixed limit/, "give the fields shorter names"],
];

/** A label or name that an error quotes is the user's text, and must not be taken for a sign. */
const QUOTED = /"(?:[^"\\]|\\.)*"/g;

function firstThatFits(rules: Rule[], { message }: ArmourError): string | undefined {
  const words = message.replace(QUOTED, '""');
  return rules.find(([sign]) => sign.test(words))?.[1];
}

/** `offerTypo` says that a search for a typo has not been made, and might mend this fault. */
export function readingHint(error: ArmourError, offerTypo: boolean): string {
  const code = error.code as ErrorCode;
  if (offerTypo) return code === "CHECKSUM_FAILED" ? TRY_TYPO : COMPARE_OR_TRY_TYPO;
  return firstThatFits(READING_RULES[code] ?? [], error) ?? READING_HINTS[code];
}

export function writingHint(error: ArmourError): string {
  return firstThatFits(WRITING_RULES, error) ?? "--help shows how to name the object, headers and fields";
}
