/** The reader needs more text than the cursor has. */
export const STARVED = true;

/**
 * Work that is done a bounded step at a time. It yields `STARVED` to wait for text, and nothing when it has merely
 * done enough for one step, or has told the sink of something.
 */
export type Steps<Result = void> = Generator<typeof STARVED | undefined, Result, void>;

/**
 * What came of a block. A "foreign" one is somebody else's, and the cursor has not moved. An "unfinished" one was
 * refused before its end.
 */
export type Outcome = "read" | "foreign" | "unfinished";
