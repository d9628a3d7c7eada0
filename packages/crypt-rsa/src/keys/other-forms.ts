// Forms that are not read. Each is known by sight, and named with the way to one that is.
import { failure } from "../errors.js";

const OPENSSH =
  "an OpenSSH key; for PEM, run ssh-keygen -p -m PEM -f COPY on a copy of a private one, " +
  "or ssh-keygen -e -m PKCS8 -f FILE on a public one";

const FORMS: [sign: RegExp, what: string][] = [
  [/ssh-rsa AAAA/, OPENSSH],
  [
    /<RSAKeyValue\b/,
    ".NET's XML; in .NET or PowerShell 7, give it to an RSA's FromXmlString, " +
      "and save what ExportPkcs8PrivateKeyPem or ExportSubjectPublicKeyInfoPem gives",
  ],
  // The class comes after its length, which is 23 or 24, or with "::SSH" five more.
  [
    /[\x17\x18\x1c\x1d]Crypt::RSA::Key::P/,
    "a key that Perl's Storable wrote; in Perl, retrieve or thaw it, and call $key->write(Filename => $file)",
  ],
  // A private key's first line, or a public key's size, exponent and modulus.
  [
    /^(?:SSH PRIVATE KEY FILE FORMAT 1|\d{3,5} \d{1,20} \d{50})/m,
    "an SSH1 key; in Perl, deserialize it, bless it into Crypt::RSA::Key::Private or Crypt::RSA::Key::Public, " +
      "and call $key->write(Filename => $file)",
  ],
];

/** In hex: a sequence of any length, the version 3, and another sequence. */
const PKCS12_START = /^30(?:80|81..|82....|83......)02010330/;
const PKCS12 = "PKCS #12; for PEM, run openssl pkcs12 -in FILE -nodes -out KEY.pem, and add -legacy for an old file";

const named = (what: string): Error => failure("BAD_KEY", `this is ${what}`);

export const openSshKey = (): Error => named(OPENSSH);

/** For a file in which no key was found. */
export function checkForOtherForms(bytes: Uint8Array, text: string): void {
  if (PKCS12_START.test(Buffer.from(bytes.subarray(0, 12)).toString("hex"))) throw named(PKCS12);
  for (const [sign, what] of FORMS) if (sign.test(text)) throw named(what);
}
