// PEM and DER. Node reads both, so this only finds them, and puts a PEM's lines right.
import { createPrivateKey, createPublicKey, type KeyObject, X509Certificate } from "node:crypto";
import { failure } from "../errors.js";
import type { Found } from "./found.js";
import { passwordNeeded, wrongPassword } from "./lock.js";
import { openSshKey } from "./other-forms.js";

const DASHES = /-{5,}/;
/** What stands between the dashes, as in `BEGIN RSA PUBLIC KEY`. */
const BEGIN = /^BEGIN\s(?:([A-Z]{1,9})\s)?(PRIVATE\sKEY|PUBLIC\sKEY|CERTIFICATE)$/;
/** What OpenSSL's older lock puts first, without its white space. The IV has the length of the cipher's block. */
const OLD_LOCK = /^Proc-Type:4,ENCRYPTEDDEK-Info:((?:DES|BF|IDEA|RC2)[\w-]*,[\dA-Fa-f]{16}|[\w-]+,[\dA-Fa-f]{32})/;
const NOT_BASE64 = /[^A-Za-z\d+/]+/g;
/** No word of a sentence is this long, and no key this short. */
const LONG_RUN = /[A-Za-z\d+/]{40}/;
const SEQUENCE = 0x30;

const damaged = (): Error => failure("BAD_KEY", "the PEM is cut short, damaged, or of a kind that Node lacks");

/** A PEM is its Base64, so whatever else stands between its BEGIN and END means nothing. */
export function* pemsIn(text: string): Generator<Found> {
  const parts = text.split(DASHES);
  for (const [at, part] of parts.entries()) {
    const [, maker, label] = BEGIN.exec(part) ?? [];
    if (label === undefined) continue;
    const body = (parts[at + 1] ?? "").replace(/\s+/g, "");
    const isWhole = parts[at + 2]?.startsWith("END") ?? false;
    // A sentence may mention a BEGIN line.
    if (!LONG_RUN.test(isWhole ? body.replace(NOT_BASE64, "") : (parts[at + 1] ?? ""))) continue;
    const kind = kindOf(label);
    yield {
      kind,
      open(password) {
        if (maker === "OPENSSH") throw openSshKey();
        if (!isWhole) throw damaged();
        return keyOfBody(body, kind, password);
      },
    };
  }
}

function kindOf(label: string): Found["kind"] {
  if (label === "CERTIFICATE") return "certificate";
  return label.startsWith("PRIVATE") ? "private" : "public";
}

function keyOfBody(body: string, kind: Found["kind"], password?: Uint8Array): KeyObject {
  const [headers = "", lock] = OLD_LOCK.exec(body) ?? [];
  const letters = body.slice(headers.length).replace(NOT_BASE64, "");
  const der = Buffer.from(letters, "base64");
  // Buffer passes over a character too many.
  if (der.toString("base64").replace(NOT_BASE64, "") !== letters) throw damaged();
  const found = lock === undefined ? keyInDer(der, kind) : keyUnderOldLock(der, lock);
  if (!found) throw damaged();
  return found.open(password) as KeyObject;
}

/** DER is a whole file. */
export function derIn(bytes: Uint8Array): Found[] {
  const found = bytes[0] === SEQUENCE && keyInDer(asBuffer(bytes));
  return found ? [found] : [];
}

/** The private forms come first, since Node would make a public key of those too. */
const DER_FORMS: [Found["kind"], (key: Buffer, passphrase?: Buffer) => KeyObject][] = [
  ["private", (key, passphrase) => createPrivateKey({ key, passphrase, format: "der", type: "pkcs8" })],
  ["private", (key) => createPrivateKey({ key, format: "der", type: "pkcs1" })],
  ["private", (key) => createPrivateKey({ key, format: "der", type: "sec1" })],
  ["public", (key) => createPublicKey({ key, format: "der", type: "spki" })],
  ["public", (key) => createPublicKey({ key, format: "der", type: "pkcs1" })],
  ["certificate", (key) => new X509Certificate(key).publicKey],
];

/** A PEM's label is trusted for the kind, but not for the form, which people often get wrong. */
function keyInDer(der: Buffer, labelled?: Found["kind"]): Found | undefined {
  for (const [kind, read] of DER_FORMS) {
    if (labelled && kind !== labelled) continue;
    try {
      const key = read(der);
      return { kind, open: () => key };
    } catch (error) {
      // Node asks for a password only once it has found the locked key whole.
      if (codeOf(error) === "ERR_MISSING_PASSPHRASE") return locked((passphrase) => read(der, passphrase));
    }
  }
  return undefined;
}

/** Node takes this lock only in PEM. Its ciphers all have blocks of 8 or 16 bytes. */
function keyUnderOldLock(blocks: Buffer, lock: string): Found | undefined {
  if (blocks.length % 8 !== 0) return undefined;
  const head = `-----BEGIN RSA PRIVATE KEY-----\nProc-Type: 4,ENCRYPTED\nDEK-Info: ${lock}\n\n`;
  const key = `${head}${blocks.toString("base64").replace(/.{1,64}/g, "$&\n")}-----END RSA PRIVATE KEY-----\n`;
  return locked((passphrase) => createPrivateKey({ key, passphrase }));
}

function locked(unlock: (passphrase: Buffer) => KeyObject): Found {
  return {
    kind: "private",
    open(password) {
      if (!password) throw passwordNeeded();
      try {
        return unlock(asBuffer(password));
      } catch (error) {
        throw whyStillLocked(codeOf(error));
      }
    },
  };
}

function whyStillLocked(code: string): Error {
  if (code.endsWith("BAD_DECRYPT")) return wrongPassword();
  if (code === "ERR_OSSL_EVP_UNSUPPORTED") {
    const way = "openssl pkey -provider legacy -provider default -in FILE -out KEY.pem takes the lock off";
    return failure("BAD_KEY", `the key is locked with a cipher that Node lacks; ${way}`);
  }
  // The padding came out right, which it also does for one wrong password in 256.
  return failure("WRONG_PASSWORD", "the locked key is damaged, or else the password is wrong");
}

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? "";
const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
