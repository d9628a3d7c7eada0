// Text that may stand beside a message, and is none of ours.
import { rootCertificates } from "node:tls";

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

export const randomNeighbour = (random) => random.pick(random.oneIn(3) ? CERTIFICATES : MENTIONS);

/** What may go on where a message was cut off. */
export const AFTER_CUT = ["", "\n", "\n2031-04-05 06:07:08 WARN disk: full\n", "\n\nSubject: once more\n\n"];
