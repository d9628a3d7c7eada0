// Fresh memory costs more than hashing it, so each call borrows its work space and leaves it for the next.
const SCRATCH_BYTES = 128 * 1024;

let spare: Uint8Array | undefined;

export function borrowScratch(): Uint8Array {
  const scratch = spare ?? new Uint8Array(SCRATCH_BYTES);
  spare = undefined;
  return scratch;
}

/** Wipes the first `used` bytes, which held plaintext. */
export function returnScratch(scratch: Uint8Array, used: number): void {
  spare = scratch.fill(0, 0, used);
}
