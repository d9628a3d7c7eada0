// What to do about each of the codec's errors.
import type { ArmourError, ErrorReason } from "@armour/codec";
import type { Explanation } from "../data/findings.js";
import { MAX_CONTENT_BYTES, MAX_ITEMS, sizeInWords, USE_THE_COMMAND } from "../data/limits.js";
import { sentence } from "../data/wording.js";

const COPY_ALL = "Copy everything from the “-----BEGIN” line to the “-----END” line.";
const COPY_THE_END = "Its end is lost. Copy it again, through its END line.";
const ASK_AGAIN = "Compare the text with the original, or ask for the message again.";
const MARK_DOUBTS = "If you typed it from paper, type “?” for a character or two that you are unsure of";
const WRITTEN_WRONGLY = "It arrived intact, so either the sender’s program is at fault or the label was changed.";
const NOT_THE_USERS_FAULT = "The fault is in this page. Try the armour command.";

const unpackWith = (program: string): string =>
  `Unpack it first, and choose the file that comes out: ${program} -dk FILE`;

/** For input that holds its text in some other form. */
export const CONTAINER_ADVICE = {
  "gzip-data": unpackWith("gzip"),
  "bzip2-data": unpackWith("bzip2"),
  "xz-data": unpackWith("xz"),
  "zstd-data": unpackWith("zstd"),
  "zip-archive": "Unpack an archive first, and choose a file from it. Open a document, and paste its text here.",
  "xxd-dump": "Turn it back into text first: xxd -r FILE",
  "hex-dump": "Turn it back into text first: give its bytes alone, with no offsets, to xxd -r -p",
  "hex-text": "Turn it back into text first: xxd -r -p FILE",
};

const ADVICE: Record<ErrorReason, string> = {
  "empty-input": "Check the file, or the program that should have written it.",
  "no-begin-line": COPY_ALL,
  "pgp-block": "Open it with a PGP program, such as gpg.",
  "pem-block": "Open it with openssl, or with the program that it was made for.",
  "other-armour": "It seems to be in another format. Open it with the program that wrote it.",
  "unended-block": "If it is a message, copy it again, through its END line.",
  "lost-begin-line": "Its BEGIN line is lost or garbled. Copy it again from that line, or type that line anew.",
  ...CONTAINER_ADVICE,

  "bad-begin-line": "Make that line read “-----BEGIN LABEL-----”, with nothing after it.",
  "bad-header": "Make each header a line of “Name: value”, with an empty line after the last.",
  "not-base64": ASK_AGAIN,
  "no-checksum-line": "The line that starts with “=” is lost, or has lost that sign. Compare with the original.",
  "bad-checksum-line": "Compare that line with the original: it is “=” and 24 characters.",
  "no-end-line": COPY_THE_END,
  "cut-short": COPY_THE_END,
  "other-text": "Take out what does not belong to the message.",

  "checksum-mismatch": `${ASK_AGAIN} ${MARK_DOUBTS}: the page then offers to fill them in.`,
  "too-long-for-typo-search": ASK_AGAIN,
  "typo-budget-spent": "Paste this message by itself, and look again.",
  "bad-zlib-stream": WRITTEN_WRONGLY,
  "bad-record": WRITTEN_WRONGLY,

  "content-too-long": USE_THE_COMMAND,
  "too-many-fields": USE_THE_COMMAND,
  "too-large-for-memory": USE_THE_COMMAND,
  "head-too-long":
    "Check that an empty line follows the headers. If it does, only the library can read this, with a larger maxHeaderBytes.",
  "names-too-long": "The fields need shorter names.",
  "impossible-length": "The message was written wrongly, or changed on the way.",
  "too-long-under-base64": "If it is a mail’s attachment, save that and choose the file.",
  "too-much-to-salvage": "Paste only the part that holds the message.",
  "search-budget-spent": "The text before it has too many broken blocks. Paste this message by itself.",

  "bad-label": "Choose a plain one, such as NOTE.",
  "label-says-compressed": "Tick Compress, or choose another label.",
  "bad-header-name": "Choose a plain name, such as Version.",
  "bad-header-value": "A field can hold any text.",
  "repeated-header": "Give it once, with commas between its values.",
  "repeated-field": "Give each field a name of its own.",

  // These come of calls and options that the page does not use.
  "not-canonical": NOT_THE_USERS_FAULT,
  "multiple-messages": NOT_THE_USERS_FAULT,
  "no-such-field": NOT_THE_USERS_FAULT,
  "field-not-text": NOT_THE_USERS_FAULT,
  "bad-argument": NOT_THE_USERS_FAULT,
};

/** In place of the codec's own words, where those speak of a limit that the user never set. */
const PLAIN_WORDS: Partial<Record<ErrorReason, string>> = {
  "content-too-long": `The fields are larger than the ${sizeInWords(MAX_CONTENT_BYTES)} that the page has room for.`,
  "too-many-fields": `There are more than the ${MAX_ITEMS.toLocaleString("en")} fields that the page has room for.`,
  "head-too-long": "The label and headers are longer than the 1 MiB that the page reads.",
  "impossible-length": "A field claims a length that no real one has.",
};

export function explain(error: ArmourError): Explanation {
  // The class serves other packages too, so its type does not know the codec's reasons.
  const reason = error.reason as ErrorReason;
  return { what: PLAIN_WORDS[reason] ?? sentence(error.message), advice: ADVICE[reason] };
}
