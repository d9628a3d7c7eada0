// What to do about each of the codec's errors.
import type { ArmourError, ErrorReason } from "@armour/codec";
import type { SalvageOutlook } from "./salvage-trial.js";

interface Advice {
  hint: string;
  /** The hint of `encode`, where a reason comes from both reading and writing. */
  whenWriting?: string;
  /** In place of the codec's sentence, where the command has something plainer to say. */
  sentence?: string;
  /** The body and its checksum may still be there. If they are, salvage is named after the hint, or in its place. */
  salvage?: "too" | "instead";
  /** The command line that takes the text out of a container. */
  undo?: string;
}

const ASK_AGAIN = "the text was changed or cut on its way; ask for it again";
const FROM_PAPER = "from a paper copy, type ? where you are unsure";
export const SALVAGE_WORKS = "armour salvage recovers the fields, without the label and headers";
const END_IS_LOST = "its end is lost; copy it again, through its END line";
const WRITTEN_WRONGLY = "its body arrived intact, so it was written wrongly or its label was changed";
const LIBRARY_ONLY = "the command cannot raise this limit; see the options of @armour/codec";
export const SALVAGE_LESS = "cut out the part that should hold the message, and give that alone";

const ADVICE: Record<ErrorReason, Advice> = {
  "empty-input": { hint: "check the file, or the command that should have written it" },
  "no-begin-line": { hint: "to make a message, use armour encode", salvage: "instead" },
  "pgp-block": { hint: "read it with gpg, as in: gpg --decrypt FILE, or gpg --import FILE for a key" },
  "pem-block": { hint: "read it with openssl, or with the program that it was made for" },
  "other-armour": {
    hint: "it seems to be in another format; read it with the program that wrote it",
    salvage: "instead",
  },
  "unended-block": { hint: "if it is a message, copy it again, through its END line", salvage: "too" },

  "gzip-data": { hint: "unpack it first", undo: "gzip -dc FILE" },
  "bzip2-data": { hint: "unpack it first", undo: "bzip2 -dc FILE" },
  "xz-data": { hint: "unpack it first", undo: "xz -dc FILE" },
  "zstd-data": { hint: "unpack it first", undo: "zstd -dc FILE" },
  "zip-archive": { hint: "save a document as plain text, or unpack an archive first", undo: "unzip -p FILE" },
  "xxd-dump": { hint: "turn it back first", undo: "xxd -r FILE" },
  "hex-dump": { hint: "cut it down to the bytes alone, and turn those back", undo: "xxd -r -p FILE" },
  "hex-text": { hint: "turn it back first", undo: "xxd -r -p FILE" },

  "lost-begin-line": {
    hint: 'its start is lost or garbled; copy it again, from its "-----BEGIN" line',
    salvage: "too",
  },
  "bad-begin-line": { hint: "mend that line, so that it holds -----BEGIN LABEL----- and nothing else", salvage: "too" },
  "bad-header": { hint: "each header is a line of 'Name: value', and an empty line follows", salvage: "too" },
  "not-base64": { hint: "compare that line with the original", salvage: "too" },
  "no-checksum-line": { hint: 'the line before END, which starts with "=", is lost; ask for it again', salvage: "too" },
  "bad-checksum-line": { hint: 'compare that line with the original: it is "=" and 24 characters', salvage: "too" },
  "no-end-line": { hint: END_IS_LOST, salvage: "too" },
  "cut-short": { hint: END_IS_LOST, salvage: "too" },
  "other-text": { hint: "take out what does not belong to the message", salvage: "too" },

  "checksum-mismatch": { hint: `${ASK_AGAIN}; ${FROM_PAPER}`, salvage: "instead" },
  "too-long-for-typo-search": { hint: `${ASK_AGAIN}; ${FROM_PAPER}`, salvage: "instead" },
  "typo-budget-spent": {
    hint: "put this message in a file of its own, and try --mend-typo on that",
    salvage: "instead",
  },

  "bad-zlib-stream": { hint: WRITTEN_WRONGLY },
  "bad-record": { hint: WRITTEN_WRONGLY },
  "not-canonical": { hint: "leave out --strict or --canonical, or mend it with: armour repair" },
  "multiple-messages": { hint: "choose one with --message" },
  "no-such-field": { hint: "armour inspect lists the fields" },
  "field-not-text": { hint: "write the field to a file, with -o" },

  "content-too-long": {
    sentence: "the content is past the limit on its size (raise --max-size)",
    hint: "if you trust the sender and have the room, give a larger --max-size",
  },
  "too-many-fields": { hint: LIBRARY_ONLY },
  "head-too-long": {
    hint: "no real head is that long; check that an empty line follows the headers",
    whenWriting: "put long text in a field, with -f NAME=TEXT",
  },
  "names-too-long": { hint: "no option raises this limit", whenWriting: "give the fields shorter names" },
  "impossible-length": {
    sentence: "a field declares a length that is past any limit",
    hint: "no real field is that long, so the message was written wrongly or changed",
  },
  "too-large-for-memory": { hint: LIBRARY_ONLY },
  "too-long-under-base64": {
    hint: "save the attachment first, as with: munpack -t < FILE; or pass that part through base64 -d",
  },
  "too-much-to-salvage": { hint: SALVAGE_LESS },
  "search-budget-spent": {
    hint: "so many bad blocks came before it that it was not mended; put this message in a file of its own, and read that",
  },

  "bad-label": {
    hint: "give both the BEGIN and the END line a label without hyphens; decode reads it as it is",
    whenWriting: "a label is printable ASCII, with no hyphen and no space at either end",
  },
  "label-says-compressed": { hint: 'a label that starts with "COMPRESSED " needs -z' },
  "bad-header-name": {
    hint: "a header's name is printable ASCII, may have colons or spaces but not both, and starts with neither, nor with a hyphen",
  },
  "bad-header-value": { hint: "a header is one line of text; put anything else in a field, with -f NAME=TEXT" },
  "repeated-header": { hint: "give each header once; join its values with commas" },
  "repeated-field": { hint: "give each field a name of its own" },
  "bad-argument": { hint: "--help shows how to give the label, headers and fields" },
};

/** A later codec may have reasons that this table has not. */
const adviceFor = ({ reason }: ArmourError): Advice =>
  ADVICE[reason as ErrorReason] ?? { hint: "the manual of @armour/codec lists each error" };

/** What is wrong, in the command's terms. */
export function sentenceOf(error: ArmourError): string {
  return adviceFor(error).sentence ?? error.message;
}

/** For input in a container: how to give its text to `command`. */
export function unpackingHint(error: ArmourError, command: string): string | undefined {
  const { hint, undo } = adviceFor(error);
  return undo && `${hint}: ${undo} | armour ${command}`;
}

/** `trySalvage` is called only where the body may still be there. */
export function readingHint(error: ArmourError, trySalvage: () => SalvageOutlook): string {
  const { hint, salvage } = adviceFor(error);
  const first = error.mayBeTypo ? typoHint(error) : (unpackingHint(error, "decode") ?? hint);
  const outlook = salvage && trySalvage();
  if (outlook === "works") return salvage === "instead" ? SALVAGE_WORKS : `${first}; or else ${SALVAGE_WORKS}`;
  // Most checksums fail because the body was changed, and then salvage cannot help.
  const isWorthATry = outlook === "untried" && error.code !== "CHECKSUM_FAILED";
  return isWorthATry ? `${first}; if only the frame is damaged, try armour salvage` : first;
}

function typoHint({ code }: ArmourError): string {
  if (code !== "CHECKSUM_FAILED") return "compare that line with the original, or try --mend-typo";
  return `the text was changed on its way; try --mend-typo, or ask for it again; ${FROM_PAPER}`;
}

export function writingHint(error: ArmourError): string {
  const { hint, whenWriting } = adviceFor(error);
  return whenWriting ?? hint;
}
