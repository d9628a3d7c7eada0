// Text that may stand beside a message, and is none of ours.
import { rootCertificates } from "node:tls";
import { fold } from "./carriers.js";

export const CERTIFICATES = rootCertificates.map((pem) => `${pem}\n`);

export const MENTIONS = [
  "Look for -----BEGIN NOTE----- in the mail.\n",
  "Hint: it opens with -----BEGIN NOTE-----\nTicket: 12\n",
  "Hint: it opens with -----BEGIN COMPRESSED NOTE-----, and a ticket.\n",
  "It runs from -----BEGIN X----- to -----END X-----, as usual.\n",
  'const start = "-----BEGIN " + label + "-----\\n";\n',
  '{"sources": "-----BEGIN X-----", "mappings": "AAAA,MAAyB,OAAwB;MAA4B"}\n',
  "-----BEGIN NOTE-----\n",
  "-----BEGIN NOTE-----\nVersion: 1\n",
  "-----BEGIN NOTE-----\nVersion: 1\n\n",
  "-----BEGIN QUOTED MAIL-----\nSubject: the key\n\nHere it comes.\n",
  "-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\n",
  "-----BEGIN PGP SIGNATURE-----\nComment: none\n\niQEzBAEBCAAdFiEE\n=k3Xa\n-----END PGP SIGNATURE-----\n",
];

/** Other armour as its tools write it, around so many random bytes. */
const OTHER_ARMOUR = [
  (lines) => `-----BEGIN PGP PUBLIC KEY BLOCK-----\n\n${lines(64)}=k3Xa\n-----END PGP PUBLIC KEY BLOCK-----\n`,
  (lines) => `-----BEGIN PGP MESSAGE-----\nVersion: GnuPG v2\n\n${lines(64)}=k3Xa\n-----END PGP MESSAGE-----\n`,
  (lines) => `-----BEGIN OPENSSH PRIVATE KEY-----\n${lines(70)}-----END OPENSSH PRIVATE KEY-----\n`,
];

/** One of those, a certificate or a mention. */
export function randomStranger(random) {
  const lines = (width) => fold(Buffer.from(random.bytes(100 + random.below(400))).toString("base64"), width);
  return random.oneIn(3) ? random.pick(OTHER_ARMOUR)(lines) : randomNeighbour(random);
}

export const randomNeighbour = (random) => random.pick(random.oneIn(3) ? CERTIFICATES : MENTIONS);

/** What may go on where a message was cut off. */
export const AFTER_CUT = ["", "\n", "\n2031-04-05 06:07:08 WARN disk: full\n", "\n\nSubject: once more\n\n"];
