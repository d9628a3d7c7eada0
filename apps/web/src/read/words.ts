import type { ErrorCode, RepairKind } from "@armour/codec";

export const REPAIRS: Record<RepairKind, string> = {
  "line-ends": "Changed carriage returns, as from Windows or mail, to plain line ends.",
  encoding: "Converted the text from UTF-16 or Windows-1252.",
  margin: "Removed a margin, such as quote marks, indentation or line numbers.",
  "dash-escape": "Removed the “- ” that PGP puts before a line of dashes.",
  "stray-space": "Removed stray or invisible spaces.",
  dashes: "Restored the five hyphens around BEGIN or END.",
  "empty-lines": "Restored a lost empty line, or removed extra ones.",
  wrapping: "Wrapped the body’s lines to their proper width.",
  padding: "Corrected the “=” padding at the end of the Base64.",
  headers: "The label or headers may differ from what was written, so check them.",
  "end-label": "Made the label of the END line match the BEGIN line.",
  escapes: "Undid the escapes of a quoted string, as in JSON, YAML or source code.",
  "quoted-printable": "Undid mail’s quoted-printable encoding, such as “=3D”.",
  "joined-lines": "Split lines that had been run together. Where headers end is a guess, so check them.",
  percent: "Undid URL encoding, such as “%0A”.",
  "plus-signs": "Restored plus signs that a web form had turned into spaces.",
  markup: "Removed HTML or XML tags and entities.",
  base64: "Decoded a layer of Base64 that lay over the whole message.",
  "terminal-codes": "Removed a terminal’s colour codes.",
  "stray-lines": "Left out lines that do not belong, such as a page header.",
  typo: "Corrected a typo: one character changed, lost or added, or two swapped.",
};

export const USE_THE_COMMAND = "Use the command instead: armour decode FILE";
const WRITTEN_WRONGLY = "It arrived intact, so either the sender’s program is at fault or the label was changed.";

/** What to do about each refusal that reading can give. */
export const ADVICE: Partial<Record<ErrorCode, string>> = {
  NO_MESSAGE: "Copy everything from the “-----BEGIN” line to the “-----END” line.",
  BREACHED_ARMOUR: "Copy the message again, whole, from its BEGIN line to its END line.",
  CHECKSUM_FAILED: "Something changed on the way. Unless it is one typo, ask for the message again.",
  BAD_COMPRESSION: WRITTEN_WRONGLY,
  INCONSISTENT_CONTENT: WRITTEN_WRONGLY,
  LIMIT_EXCEEDED: USE_THE_COMMAND,
};
