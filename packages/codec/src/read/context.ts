import type { Delivery } from "../deliver/delivery.js";
import type { Settings } from "../message.js";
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

/** What came of a block. At a "foreign" one the cursor has not moved. An "unfinished" one was refused before its end. */
export type Outcome = "read" | "foreign" | "unfinished";
