import { type Fault, quote } from "../errors.js";
import { toText } from "../parse/parser.js";

const LABEL = /^BEGIN[ +]([^-\r\n\\]{0,200})/;
const NEXT_WORD = /BEGIN|END/;

/** Why a text with a block that is not ours holds no message. `text` starts at its word BEGIN. */
export function foreignBlock(text: string, line: number): Fault | undefined {
  const binary = LABEL.exec(text)?.[1];
  if (binary === undefined) return undefined;
  const label = toText(binary);
  let why = `a block ${quote(label)} has no MD5 checksum and does not start like ours`;
  if (NEXT_WORD.exec(text.slice(1))?.[0] !== "END") why += " (it has no END line, so it may be cut short)";
  if (label.startsWith("PGP ")) why = `this is a PGP block (${quote(label)}), which is another format`;
  else if (/\b(?:CERTIFICATE|KEY|PKCS7|CMS|CRL|PARAMETERS)\b/.test(label)) {
    why = `this is a PEM block (${quote(label)}), which is another format`;
  }
  return { code: "NO_MESSAGE", message: `no armoured message: ${why}`, line };
}

/** The end of a message without its start: no message at all if `alone`, and else a damaged one. */
export function orphan(line: number, alone: boolean): Fault {
  const why = "this looks like a body without its BEGIN line";
  if (alone) return { code: "NO_MESSAGE", message: `no armoured message: ${why}`, line };
  return { code: "BREACHED_ARMOUR", message: why, line };
}

export function nothing(empty: boolean): Fault {
  const why = empty ? "the input is empty" : 'there is no "-----BEGIN" line';
  return { code: "NO_MESSAGE", message: `no armoured message: ${why}` };
}
