import { platform } from "#platform";
import type { Hash } from "./platform/platform.js";

/** The Base64 MD5 of a body. A body that comes in one piece is hashed in one call, which is much cheaper. */
export class Checksum {
  #hash: Hash | undefined;
  #digest: string | undefined;

  add(bytes: Uint8Array, last: boolean): void {
    if (last && !this.#hash) this.#digest = platform.md5(bytes);
    else {
      this.#hash ??= platform.createMd5();
      this.#hash.update(bytes);
    }
  }

  /** What the checksum would be if `rest` were all that is still to come. */
  after(rest: Uint8Array): string {
    return this.#hash ? this.#hash.digestAfter(rest) : platform.md5(rest);
  }

  digest(): string {
    return this.#digest ?? (this.#hash ?? platform.createMd5()).digest();
  }
}
