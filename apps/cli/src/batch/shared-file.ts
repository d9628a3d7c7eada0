import type { FileWriter } from "../output/file-writer.js";
import type { Outcomes } from "../read/receiver.js";
import { within } from "../system/paths.js";
import { say } from "../system/terminal.js";
import type { Batch } from "./batch.js";
import { fileOutlet, type Outlet } from "./outlet.js";

/** A file in DIR for several messages of a batch. It is written only if none fails, since it may replace their source. */
export class SharedFile implements Outcomes {
  readonly output: FileWriter;
  readonly #batch: Batch;
  readonly #outlet: Outlet;
  readonly #path: string;
  #messages = 0;
  #hasFailed = false;

  constructor(batch: Batch, directory: string, name: string, force?: boolean) {
    this.#batch = batch;
    this.#path = within(directory, name);
    this.#outlet = fileOutlet(directory, name, force);
    this.output = this.#outlet.output;
  }

  get hasFailed(): boolean {
    return this.#hasFailed;
  }

  succeed(): void {
    this.#messages++;
  }

  fail(error: unknown): void {
    this.mayLackMessage();
    this.#batch.fail(error);
  }

  /** For a fault that has been reported already. */
  mayLackMessage(): void {
    this.#hasFailed = true;
  }

  /** Comes last. Puts the file in place if nothing has failed, and tells whether it did. */
  async finish(): Promise<boolean> {
    try {
      if (this.#hasFailed) say(`${this.#path}: not written, since it might lack a message`);
      else {
        await this.#outlet.commit();
        this.#batch.succeed(this.#messages);
      }
    } catch (error) {
      this.fail(error);
    } finally {
      this.#outlet.close();
    }
    return !this.#hasFailed;
  }
}
