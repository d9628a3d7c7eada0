// The first process of a container does not die of a signal. It would have to catch it and exit, which Node cannot do
// while a read or write is waiting. So that process only stands by, and the command runs as its child.

import { mayHaveLostBytes } from "./arguments.js";
import { passedDescriptors } from "./passed-descriptors.js";
import { ENDING_SIGNALS } from "./signals.js";

/** A shell's status for a process that died of a signal is this and the signal's number. */
const KILLED = 128;

/** Calls `run`, in this process or in a child that signals can end. */
export function runWithinReachOfSignals(run: () => void): void {
  // An argument that was not UTF-8 cannot be handed on as it came.
  if (process.pid !== 1 || process.argv.some(mayHaveLostBytes)) run();
  else standBy(run);
}

function standBy(runHere: () => void): void {
  const { spawn } = process.getBuiltinModule("node:child_process");
  const { signals } = process.getBuiltinModule("node:os").constants;
  const stdio: (number | "ignore")[] = [0, 1, 2];
  for (const descriptor of passedDescriptors()) {
    while (stdio.length < descriptor) stdio.push("ignore");
    stdio[descriptor] = descriptor;
  }
  for (const signal of ENDING_SIGNALS) process.on(signal, () => child.kill(signal));
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], { stdio });
  // A container may allow no second process.
  child.on("error", runHere);
  child.on("exit", (status, signal) => {
    process.exitCode = signal ? KILLED + signals[signal] : (status ?? undefined);
  });
}
