// Signal handlers and the progress bar run only when the event loop does, and synchronous work never lets it.
import { errorsWritten } from "./terminal.js";

export const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Too short for a person to notice after Ctrl-C. */
const MAX_BUSY_MS = 50;

let lastPause = Date.now();

/** Lets the handler run of any signal that has come. The run waits here for standard error, if that is behind. */
export async function pause(): Promise<void> {
  await errorsWritten();
  lastPause = Date.now();
  // The loop looks for signals once a turn, along with finished reads. After a read, that is over for this turn.
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}

/** For every long loop to await. */
export function pauseIfDue(): Promise<void> | undefined {
  // The clock may be set back.
  return Math.abs(Date.now() - lastPause) > MAX_BUSY_MS ? pause() : undefined;
}
