// The first process of a container does not die of a signal. It would have to catch it and exit, which Node cannot do
// while a read or write is waiting. So that process only stands by, and the command runs as its child.
import type { ChildProcess } from "node:child_process";
import { mayHaveLostBytes } from "./arguments.js";
import { raiseStatus } from "./failure.js";
import { passedDescriptors } from "./passed-descriptors.js";
import { ENDING_SIGNALS } from "./signals.js";

/** A shell's status for a process that died of a signal is this and the signal's number. */
const KILLED = 128;

/** Calls `run`, in this process or in a child that signals can end. */
export async function runWithinReachOfSignals(run: () => Promise<void>): Promise<void> {
  // An argument that was not UTF-8 cannot be handed on as it came.
  if (process.pid !== 1 || process.argv.some(mayHaveLostBytes)) return run();
  // A container, or `node --permission`, may allow no second process.
  return standBy().then(raiseStatus, run);
}

/** Gives the child's status, or fails if it could not be started. */
async function standBy(): Promise<number> {
  const { spawn } = process.getBuiltinModule("node:child_process");
  const { once } = process.getBuiltinModule("node:events");
  const { signals } = process.getBuiltinModule("node:os").constants;
  const stdio: (number | "ignore")[] = [0, 1, 2];
  for (const descriptor of passedDescriptors()) {
    while (stdio.length < descriptor) stdio.push("ignore");
    stdio[descriptor] = descriptor;
  }
  let child: ChildProcess | undefined;
  const passOn = (signal: NodeJS.Signals): unknown => child?.kill(signal);
  for (const signal of ENDING_SIGNALS) process.on(signal, passOn);
  try {
    child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], { stdio });
    const [status, signal] = (await once(child, "exit")) as [number, NodeJS.Signals | null];
    return signal ? KILLED + signals[signal] : status;
  } finally {
    for (const signal of ENDING_SIGNALS) process.off(signal, passOn);
  }
}
