// Input that holds its text in some other form, which must be undone first.
import { platform } from "#platform";
import type { ErrorReason, Fault } from "../../core/errors.js";

/** Enough for a signature, and for two lines of a dump. */
const SIGN_LENGTH = 160;

/** The first whose sign is at the start of the input wins. */
const CONTAINERS: [sign: RegExp, reason: ErrorReason, name: string][] = [
  [/^\x1f\x8b\x08/, "gzip-data", "gzip data"],
  [/^BZh\d1AY/, "bzip2-data", "bzip2 data"],
  [/^\xfd7zXZ\0/, "xz-data", "xz data"],
  [/^\x28\xb5\x2f\xfd/, "zstd-data", "zstd data"],
  [/^PK(?:\x03\x04|\x05\x06|\x07\x08)/, "zip-archive", "a zip archive, or a document such as .docx"],
  // 00000000: 2d2d 2d2d
  [/^0{7,8}: [\da-f]{2}/i, "xxd-dump", "a hex dump"],
  // 00000000  2d 2d 2d, from hexdump -C or od -tx1
  [/^0{6,8}(?: +[\da-f]{2}){8}/i, "hex-dump", "a hex dump"],
  // Nothing but 2d2d2d, 2D 2D 2D, 2d:2d:2d, \x2d2d2d or 0x2d, 0x2d, 0x2d. The start may end in the middle of a byte.
  [/^\s*(?:(?:0x|\\x)?[\da-f]{2}[\s:,]*){20,}.{0,3}$/i, "hex-text", "hex"],
];

/**
 * Keeps the start of the input, to name its container in a refusal. How the input is cut has no say: a sign ends
 * before any scrap of a message starts, and bare hex is only judged at the end of the input.
 */
export class ContainerCheck {
  #start = "";

  add(piece: string | Uint8Array): void {
    const room = SIGN_LENGTH - this.#start.length;
    if (room === 0) return;
    this.#start += typeof piece === "string" ? piece.slice(0, room) : platform.toBinary(piece.subarray(0, room));
  }

  /** The refusal of the container, if that is the true cause of `fault`, and else `fault`. */
  blame(fault: Fault): Fault {
    // Scraps of the text can show through a container, and be taken for a damaged message. None show through hex.
    const scraps = fault.code === "BREACHED_ARMOUR" || fault.code === "CHECKSUM_FAILED";
    if (!scraps && fault.code !== "NO_MESSAGE") return fault;
    const [, reason, name] = CONTAINERS.find(([sign]) => sign.test(this.#start)) ?? [];
    if (!reason || (scraps && reason === "hex-text")) return fault;
    const { line, beginLine } = fault;
    return { code: "NO_MESSAGE", reason, message: `no armoured message: the input is ${name}`, line, beginLine };
  }
}
