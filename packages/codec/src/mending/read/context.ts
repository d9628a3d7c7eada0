import type { Settings } from "../../core/message.js";
import type { Delivery } from "../deliver/delivery.js";
import type { Prover } from "../prove/prover.js";
import type { Cursor } from "../text/cursor.js";

/** What the parts of the reader share during one call. */
export interface Context {
  cursor: Cursor;
  delivery: Delivery;
  prover: Prover;
  scratch: Uint8Array;
  settings: Settings;
}

/**
 * What came of a block. At a "foreign" one the cursor has not moved, nor at an "endless" one, whose head fills the
 * window with no sign of whose it is. The last two were refused before their end, which may yet come:
 * the cursor is past the lines of Base64 of one that is "cut", and among those of an "unfinished" one.
 */
export type Outcome = "read" | "foreign" | "endless" | "cut" | "unfinished";
