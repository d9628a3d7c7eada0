import { type ErrorReason, type Fault, quote } from "../errors.js";
import { toText } from "../parse/parser.js";

/** `BEGIN NOTE`, or `BEGIN+NOTE` in a form. The group is the label, as far as it is plain. */
const LABEL = /^BEGIN[ +]([^-\r\n\\]{0,200})/;
/** `X509 CRL`, `RSA PRIVATE KEY`. */
const PEM_LABEL = /\b(?:CERTIFICATE|KEY|PKCS7|CMS|CRL|PARAMETERS)\b/;
const NEXT_WORD = /BEGIN|END/;

function noMessage(reason: ErrorReason, why: string, line?: number): Fault {
  return { code: "NO_MESSAGE", reason, message: `no armoured message: ${why}`, line };
}

/** Why a text with a block that is not ours holds no message. `text` starts at its word BEGIN. */
export function foreignBlock(text: string, line: number): Fault | undefined {
  const binary = LABEL.exec(text)?.[1];
  if (binary === undefined) return undefined;
  const label = quote(toText(binary));
  const otherFormat = (name: string): string => `this is a ${name} block (${label}), which is another format`;
  if (binary.startsWith("PGP ")) return noMessage("pgp-block", otherFormat("PGP"), line);
  if (PEM_LABEL.test(binary)) return noMessage("pem-block", otherFormat("PEM"), line);
  const why = `a block ${label} has no MD5 checksum and does not start like ours`;
  if (NEXT_WORD.exec(text.slice(1))?.[0] === "END") return noMessage("other-armour", why, line);
  return noMessage("unended-block", `${why} (it has no END line, so it may be cut short)`, line);
}

/** The end of a message without its start: no message at all if `alone`, and else a damaged one. */
export function orphan(line: number, alone: boolean): Fault {
  const [reason, message] = ["lost-begin-line", "this looks like a body without its BEGIN line"] as const;
  return alone ? noMessage(reason, message, line) : { code: "BREACHED_ARMOUR", reason, message, line };
}

export function nothing(empty: boolean): Fault {
  return empty
    ? noMessage("empty-input", "the input is empty")
    : noMessage("no-begin-line", 'there is no "-----BEGIN" line');
}
