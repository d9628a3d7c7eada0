import { FileSet } from "../output/directory.js";
import type { FileWriter } from "../output/file-writer.js";
import type { Outcomes } from "../read/receiver.js";
import { within } from "../system/paths.js";
import { say } from "../system/terminal.js";
import type { Batch } from "./batch.js";

/** A file in DIR for several messages of a batch. It is written only if none fails, since it may replace their source. */
export class SharedFile implements Outcomes {
  readonly output: FileWriter;
  readonly #batch: Batch;
  readonly #files: FileSet;
  readonly #path: string;
  #messages = 0;
  #hasFailed = false;

  constructor(batch: Batch, directory: string, name: string, force?: boolean) {
    this.#batch = batch;
    this.#path = within(directory, name);
    this.#files = new FileSet(directory, force);
    this.output = this.#files.add(name);
  }

  get hasFailed(): boolean {
    return this.#hasFailed;
  }

  succeed(): void {
    this.#messages++;
  }

  fail(error: unknown): void {
    this.#hasFailed = true;
    this.#batch.fail(error);
  }

  /** Comes last. Puts the file in place if nothing has failed. */
  async finish(): Promise<void> {
    try {
      if (this.#hasFailed) return say(`${this.#path}: not written, since it might lack a message`);
      await this.#files.commit();
      this.#batch.succeed(this.#messages);
    } catch (error) {
      this.#batch.fail(error);
    } finally {
      this.#files.close();
    }
  }
}
