import type { KeyObject } from "node:crypto";
import type { Numbers } from "./numbers.js";

/** A key that has not been tried yet. Making one from its numbers can be slow, so that waits too. */
export type Opened = KeyObject | Numbers;

/** A key in a file, in any form. It is opened only if it may be the one that is meant. */
export interface Found {
  kind: "private" | "public" | "certificate";
  /** Throws if it is damaged or stays locked. */
  open(password?: Uint8Array): Opened;
}
