/** The reader needs more text than the cursor has. */
export const STARVED = true;

/**
 * Work that is done a bounded step at a time. It yields `STARVED` to wait for text, and nothing when it has merely
 * done enough for one step, or has told the sink of something.
 */
export type Work<Result = void> = Generator<typeof STARVED | undefined, Result, void>;
