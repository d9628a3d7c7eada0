// A long ciphertext takes minutes, and a call to the layer cannot pause for progress or a signal. But it is a row of
// blocks, each of which stands alone. So the layer is given a short row at a time.
import type { KeyObject } from "node:crypto";
import { armour, isArmourError, type Message, unarmour } from "@armour/codec";
import type { CipherOptions } from "@armour/crypt-rsa";
import { BAD_USAGE } from "../system/failure.js";
import { Progress } from "../system/progress.js";
import { pauseIfDue } from "../system/signals.js";
import { type Layer, LIMITS, pastLimit } from "./layer.js";

/** Few enough to take a moment, and so many that the wrong dialect never fits them all. */
const BLOCKS_IN_ROW = 32;
const PADDING_BYTES = { oaep: 42, pkcs1v15: 11 };
const FIELD = "Cyphertext";

export interface Cipher {
  layer: Layer;
  key: KeyObject;
  options: CipherOptions;
}

const blockBytesOf = (key: KeyObject): number => Math.ceil((key.asymmetricKeyDetails?.modulusLength ?? 0) / 8);

export async function encryptInRows(cipher: Cipher, plain: Uint8Array, name: string): Promise<string | Uint8Array> {
  const { layer, key, options } = cipher;
  const room = blockBytesOf(key) - PADDING_BYTES[options.scheme ?? "oaep"];
  if (room < 1 || plain.length <= BLOCKS_IN_ROW * room) return layer.encrypt(plain, key, options);
  if (Math.ceil(plain.length / room) * blockBytesOf(key) > LIMITS.ciphertext) {
    throw pastLimit(BAD_USAGE, `${name}: its ciphertext`, LIMITS.ciphertext);
  }
  const rows = await mapRows(plain, room, (row) => layer.encrypt(row, key, { ...options, armour: false }));
  if (options.armour === false) return Buffer.concat(rows);
  const envelope = unarmour(layer.encrypt("any text", key, options));
  return armour({ ...envelope, content: { [FIELD]: Buffer.concat(rows) } });
}

export async function decryptInRows({ layer, key, options }: Cipher, input: Message | Uint8Array): Promise<Uint8Array> {
  const whole = input instanceof Uint8Array ? input : input.content.get(FIELD);
  if (!whole || whole.length % blockBytesOf(key) !== 0) return layer.decrypt(input, key, options);
  const inputOf = (row: Uint8Array): Message | Uint8Array =>
    input instanceof Uint8Array ? row : { ...input, content: new Map([[FIELD, row.slice()]]) };
  // As in the layer, every block is looked at before any is known to be bad.
  let failure: unknown;
  const rows = await mapRows(whole, blockBytesOf(key), (row) => {
    try {
      return layer.decrypt(inputOf(row), key, options);
    } catch (error) {
      if (!isArmourError(error) || error.code !== "DECRYPTION_FAILED") throw error;
      failure = error;
      return new Uint8Array(0);
    }
  });
  if (failure) throw failure;
  return Buffer.concat(rows);
}

/** The last row takes the blocks that are left over too, so only the whole can be shorter than a row. */
async function mapRows(
  bytes: Uint8Array,
  blockBytes: number,
  convert: (row: Uint8Array) => Uint8Array,
): Promise<Uint8Array[]> {
  const rowBytes = BLOCKS_IN_ROW * blockBytes;
  const rows: Uint8Array[] = [];
  let rest = bytes;
  if (rest.length >= 2 * rowBytes) {
    const progress = new Progress(bytes.length);
    try {
      for (; rest.length >= 2 * rowBytes; rest = rest.subarray(rowBytes)) {
        rows.push(convert(rest.subarray(0, rowBytes)));
        progress.advance(rowBytes);
        await pauseIfDue();
      }
    } finally {
      progress.stop();
    }
  }
  await pauseIfDue();
  return [...rows, convert(rest)];
}
