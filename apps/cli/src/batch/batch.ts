// --each: any number of FILEs, where each message is let out on its own, and a bad one fails alone.

import { forEachInput, type Input } from "../input/input.js";
import type { Destination, OutputFlags } from "../output/destination.js";
import { FileSet } from "../output/directory.js";
import { keepInput } from "../output/kept-inputs.js";
import { withParts } from "../output/output.js";
import type { Outcomes } from "../read/receiver.js";
import { BAD_MESSAGE, BAD_USAGE, Failure, reportAndGoOn } from "../system/failure.js";
import { say } from "../system/terminal.js";
import { type Outlet, partOutlet } from "./outlet.js";

export interface BatchFlags extends OutputFlags {
  each?: boolean;
  directory?: string;
}

/** Goes through the FILEs, and counts how their messages ended. What a callback throws fails that FILE alone. */
export class Batch implements Outcomes {
  readonly #files: string[];
  /** For each FILE, the step after which an output may replace it. */
  readonly #kept = new Map<string, () => void>();
  #written = 0;
  #failed = 0;
  readonly #summary: string | undefined;

  /** The messages are counted aloud if any has failed, or else if there is a `summary` to follow the count. */
  constructor(files: string[], summary?: string) {
    this.#files = files.length > 0 ? files : ["-"];
    this.#summary = summary;
  }

  succeed(count = 1): void {
    this.#written += count;
  }

  fail(error: unknown): void {
    reportAndGoOn(error);
    this.#failed++;
  }

  async toOutput(
    destination: Destination,
    read: (input: Input, newPart: () => Outlet) => Promise<void>,
  ): Promise<void> {
    await withParts(destination, async (release) => {
      let replacesInput = false;
      await this.#forEachInput((input) => {
        if (destination.type === "file") replacesInput ||= input.is(destination.target);
        else if (destination.file !== undefined && input.is(destination.file)) throw inputIsOutput(input);
        return read(input, () => partOutlet(release));
      });
      if (destination.type !== "file" || this.#failed === 0 || (this.#written > 0 && !replacesInput)) return;
      const hint = replacesInput ? "what failed would be lost with it; give -o another name" : "no message was good";
      throw new Failure(BAD_MESSAGE, `${destination.path}: not written, since ${this.#failed} failed`, hint);
    });
    this.#sumUp();
  }

  /**
   * No file in `directory` replaces a FILE until that has been read to its end, and nothing in it has failed. `last` is
   * for files that must wait for all the FILEs.
   */
  async toDirectory(
    directory: string,
    read: (input: Input) => Promise<void>,
    last?: () => Promise<void>,
  ): Promise<void> {
    // A DIR that can take no file is one fault, and not one for each message.
    new FileSet(directory).close();
    for (const file of this.#files) this.#kept.set(file, keepInput(file));
    await this.#forEachInput(async (input) => {
      const failedBefore = this.#failed;
      await read(input);
      if (this.#failed === failedBefore) this.mayReplace(input);
    });
    await last?.();
    this.#sumUp();
  }

  /** Nothing would be lost with `input` any more. */
  mayReplace(input: Input): void {
    this.#kept.get(input.given)?.();
  }

  #forEachInput(read: (input: Input) => Promise<void>): Promise<void> {
    return forEachInput(this.#files, read, { live: true, onFailure: (error) => this.fail(error) });
  }

  #sumUp(): void {
    const messages = `${this.#written} ${this.#written === 1 ? "message" : "messages"}`;
    if (this.#failed > 0) say(`${messages} written, ${this.#failed} failed`);
    else if (this.#summary) say(`${messages} ${this.#summary}`);
  }
}

/** It would never end: each message that is written would be read again. */
function inputIsOutput({ name }: Input): Failure {
  return new Failure(BAD_USAGE, `${name}: is also the output, so it is not read`, "send the output to another file");
}
