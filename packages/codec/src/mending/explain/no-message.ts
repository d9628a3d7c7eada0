import { type ErrorReason, type Fault, quote } from "../../core/errors.js";
import { toText } from "../../core/parse/parser.js";

/** `BEGIN NOTE`, or `BEGIN+NOTE` in a form. The group is the label, as far as it is plain. */
const LABEL = /^BEGIN[ +]([^-\r\n\\]{0,200})/;
/** The labels of RFC 7468 and of OpenSSL. Any other with such a word in it, as in `LICENCE KEY`, may be one of ours. */
const PEM_LABELS = [
  /^(?:(?:RSA|DSA|EC|ECDSA|SM2|ANY|ENCRYPTED) )?(?:PRIVATE|PUBLIC) KEY$/,
  /^(?:(?:X509|X\.509|TRUSTED|ATTRIBUTE|NEW) )?CERTIFICATE(?: REQUEST| CHAIN)?$/,
  /^(?:(?:DH|X9\.42 DH|DSA|EC|SM2|SSL SESSION) )?PARAMETERS$/,
  /^(?:X509 CRL|CRL|CMS|PKCS7|PKCS #7 SIGNED DATA)$/,
];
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
  const words = binary.replaceAll("+", " ");
  if (PEM_LABELS.some((pem) => pem.test(words))) return noMessage("pem-block", otherFormat("PEM"), line);
  const why = `a block ${label} has no MD5 checksum and does not start like ours`;
  if (NEXT_WORD.exec(text.slice(1))?.[0] === "END") return noMessage("other-armour", why, line);
  return noMessage("unended-block", `${why} (it has no END line, so it may be cut short)`, line);
}

/** The end of a message whose start was not found: no message at all if `alone`, and else a damaged one. */
export function orphan(line: number, alone: boolean): Fault {
  const reason = "lost-begin-line";
  const message = "this looks like a body without its BEGIN line, or under one that is garbled";
  return alone ? noMessage(reason, message, line) : { code: "BREACHED_ARMOUR", reason, message, line };
}
