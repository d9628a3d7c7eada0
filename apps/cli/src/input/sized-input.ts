import { Spool } from "../output/spool.js";
import { BAD_USAGE, Failure } from "../system/failure.js";
import type { Progress } from "../system/progress.js";
import type { Input } from "./input.js";

/** An input whose length is known before its bytes, as the format needs. If it cannot tell, it waits in a spool. */
export class SizedInput {
  readonly #input: Input;
  readonly #measured: number | undefined;
  #spool: Spool | undefined;

  constructor(input: Input) {
    this.#input = input;
    this.#measured = input.measure();
  }

  /** Must be done before `size` and `pieces` are used. */
  async settle(): Promise<void> {
    if (this.#measured !== undefined) return;
    this.#spool = new Spool();
    for await (const piece of this.#input.pieces()) await this.#spool.write(Buffer.from(piece));
    this.#spool.seal();
  }

  get size(): number {
    return this.#measured ?? this.#spool?.size ?? 0;
  }

  /** Each piece is valid until the next is asked for. */
  async *pieces(progress?: Progress): AsyncGenerator<Uint8Array> {
    let seen = 0;
    this.#input.progress = progress ?? "none";
    for await (const piece of this.#spool?.borrow() ?? this.#input.pieces()) {
      if (this.#spool) progress?.advance(piece.length);
      seen += piece.length;
      if (seen > this.size) break;
      yield piece;
    }
    if (seen !== this.size) {
      const hint = "try again when nothing is writing to it, or pipe it in";
      throw new Failure(BAD_USAGE, `${this.#input.name}: its size changed while it was being read`, hint);
    }
  }

  close(): void {
    this.#spool?.close();
  }
}
