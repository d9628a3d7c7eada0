// Starting Node and loading the codec is most of what a short run costs. So this thread does both once, and then runs
// the built command anew for each request, with files in place of its standard input, output and error.
import fs from "node:fs";
import { createRequire } from "node:module";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";

const require = createRequire(import.meta.url);
const COMMAND = require.resolve("../dist/start.cjs");
const RUNNING = -1;

let thread;

/** Like `spawnSync`. `stdio` is three open descriptors. Gives the exit status. */
export function runWarm(args, { cwd, env, stdio, timeout }) {
  thread ??= startThread();
  const before = process.cwd();
  process.chdir(cwd);
  try {
    thread.status[0] = RUNNING;
    thread.worker.postMessage({ args, env, stdio });
    if (Atomics.wait(thread.status, 0, RUNNING, timeout) !== "timed-out") return thread.status[0];
    thread.worker.terminate();
    thread = undefined;
    throw new Error(`armour ${args.join(" ")} did not end`);
  } finally {
    process.chdir(before);
  }
}

function startThread() {
  const status = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL(import.meta.url), { workerData: { status }, execArgv: [] });
  worker.unref();
  return { worker, status };
}

function serve(port, status) {
  let stdio = [];
  for (const name of ["fstatSync", "read", "readSync", "writeSync", "writevSync"]) {
    const call = fs[name];
    fs[name] = (descriptor, ...rest) => call(stdio[descriptor] ?? descriptor, ...rest);
  }
  process.stderr.setMaxListeners(0).write = (text) => fs.writeSync(2, text);
  process.on("uncaughtException", (error) => {
    fs.writeSync(2, `${error.stack}\n`);
    process.exitCode = 99;
  });

  port.on("message", (request) => {
    stdio = request.stdio;
    process.argv = [process.execPath, COMMAND, ...request.args];
    process.env = request.env;
    process.exitCode = 0;
    // As for a process, the run is over when nothing is left to wait for.
    port.unref();
    process.once("beforeExit", () => {
      for (const listener of process.listeners("exit")) listener();
      for (const event of ["exit", "SIGINT", "SIGTERM", "SIGHUP"]) process.removeAllListeners(event);
      port.ref();
      Atomics.store(status, 0, process.exitCode);
      Atomics.notify(status, 0);
    });
    delete require.cache[COMMAND];
    require(COMMAND);
  });
}

if (!isMainThread && workerData?.status) serve(parentPort, workerData.status);
