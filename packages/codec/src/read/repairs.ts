import type { Repair, RepairKind } from "../message.js";

/** What had to be mended in one message: each kind once, with its first line. */
export class Repairs {
  readonly list: Repair[] = [];

  note(kind: RepairKind, line: number): void {
    const known = this.#find(kind);
    if (known) known.line = Math.min(known.line, line);
    else if (!this.#explained(kind)) this.list.push({ kind, line });
  }

  #find(kind: RepairKind): Repair | undefined {
    return this.list.find((repair) => repair.kind === kind);
  }

  /** Joined lines have no layout, and to list its faults as well would be noise. */
  #explained(kind: RepairKind): boolean {
    const layout = kind === "stray-space" || kind === "wrapping" || kind === "empty-lines";
    return layout && this.#find("joined-lines") !== undefined;
  }
}
