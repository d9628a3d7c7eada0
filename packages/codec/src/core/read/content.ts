import { isArmourError } from "@armour/errorhandler";
import { Deserializer, type FieldSink, type Limits } from "@armour/serializer";
import { createInflater } from "#platform";
import { Checksum } from "../checksum.js";
import type { ErrorCode, ErrorReason, Fault } from "../errors.js";
import type { Inflater } from "../platform/platform.js";

// A broken zlib stream garbles the records before it shows itself, so inflating goes on this far past a bad record.
// That is more than any inflater gives at once, which makes the verdict the same for all of them.
const INFLATE_GRACE = 128 * 1024;

// A length past a limit may be a typing error, which the checksum would show. Past this much body, it is not awaited.
const LIMIT_GRACE = 256 * 1024;

/** Takes one body through MD5, inflating and the deserializer. A fault in it waits for the checksum's verdict. */
export class ContentReader {
  readonly checksum = new Checksum();
  bodyBytes = 0;
  readonly #deserializer: Deserializer;
  #inflater: Inflater | undefined;
  #fault: Fault | undefined;
  #grace = INFLATE_GRACE;

  constructor(compress: boolean, sink: FieldSink, limits: Limits) {
    this.#deserializer = new Deserializer(sink, limits);
    if (compress) this.#inflater = createInflater();
  }

  /** A fault that ends the message now. */
  get fatal(): Fault | undefined {
    return this.#fault?.code === "LIMIT_EXCEEDED" && this.bodyBytes > LIMIT_GRACE ? this.#fault : undefined;
  }

  /** `bytes` must stay as they are until `step` has given false. */
  push(bytes: Uint8Array, last: boolean): void {
    this.checksum.add(bytes, last);
    this.bodyBytes += bytes.length;
    if (this.#inflater) this.#inflater.push(bytes);
    else if (!this.#fault) this.#deserialize(bytes);
  }

  /** Inflates a bounded amount. False if there was nothing left to inflate. */
  step(): boolean {
    const bytes = this.#inflate("read");
    if (!bytes) return false;
    if (!this.#fault) this.#deserialize(bytes);
    else this.#grace -= bytes.length;
    if (this.#grace < 0) this.release();
    return true;
  }

  /** What is wrong with a body whose checksum has passed, if anything. */
  verdict(): Fault | undefined {
    this.#inflate("finish");
    if (!this.#fault) this.#deserialize(undefined);
    return this.#fault;
  }

  release(): void {
    this.#inflater?.release();
    this.#inflater = undefined;
  }

  #inflate(call: "read" | "finish"): Uint8Array | undefined {
    try {
      return this.#inflater?.[call]() ?? undefined;
    } catch (error) {
      const message = `the body is not a valid zlib stream: ${(error as Error).message}`;
      this.#fault = { code: "BAD_COMPRESSION", reason: "bad-zlib-stream", message };
      this.release();
      return undefined;
    }
  }

  #deserialize(bytes: Uint8Array | undefined): void {
    try {
      if (bytes) this.#deserializer.push(bytes);
      else this.#deserializer.end();
    } catch (error) {
      if (!isArmourError(error)) throw error;
      this.#fault = { code: error.code as ErrorCode, reason: error.reason as ErrorReason, message: error.message };
    }
  }
}
