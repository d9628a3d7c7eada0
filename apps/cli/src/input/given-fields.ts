import type { StreamValue } from "@armour/codec";
import type { Progress } from "../system/progress.js";
import { shellWord } from "../system/terminal.js";
import { Input } from "./input.js";
import { SizedInput } from "./sized-input.js";

export type Source = { name: string; text: string } | { name: string; path: string };
export type Field = [name: string, value: StreamValue];

/** The fields that encode's arguments name. They can be read again, for each message of a JSON input. */
export class GivenFields {
  readonly inputs: Input[] = [];
  readonly #sized: SizedInput[] = [];
  readonly #fields: [string, string | SizedInput][];

  /** Sizes are taken now, before any pipe is drained, so that a file which changes meanwhile is noticed. */
  constructor(sources: Source[]) {
    this.#fields = sources.map((source) => [source.name, "text" in source ? source.text : this.#add(source.path)]);
  }

  /** Must be done before `size` and `values` are used. */
  async settle(): Promise<void> {
    for (const input of this.#sized) await input.settle();
  }

  /** Of all the files together. */
  get size(): number {
    return this.#sized.reduce((total, { size }) => total + size, 0);
  }

  values(progress?: Progress): Field[] {
    return this.#fields.map(([name, value]) => [
      name,
      typeof value === "string" ? value : { size: value.size, stream: value.pieces(progress) },
    ]);
  }

  close(): void {
    for (const input of this.#sized) input.close();
  }

  #add(path: string): SizedInput {
    const input = new Input(path, `to armour a folder: tar -c ${shellWord(path)} | armour encode -z`);
    const sized = new SizedInput(input);
    this.inputs.push(input);
    this.#sized.push(sized);
    return sized;
  }
}
