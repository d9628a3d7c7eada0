import type { Jobs } from "../worker/main.js";

/** The bundle of worker/main.ts, which the build puts here. */
declare const WORKER_CODE: string;

const workerUrl = URL.createObjectURL(new Blob([WORKER_CODE], { type: "text/javascript" }));

/**
 * Runs the codec off the page's thread, one job at a time. Each job has a worker of its own, because a busy worker
 * can be stopped only by ending it.
 */
export class Background {
  #worker: Worker | undefined;

  /** Stops the job before it. The promise of a job that is stopped never settles. */
  run<Name extends keyof Jobs>(name: Name, input: Parameters<Jobs[Name]>[0]): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    this.stop();
    return new Promise((resolve, reject) => {
      const worker = new Worker(workerUrl);
      this.#worker = worker;
      worker.onmessage = ({ data }) => {
        this.stop();
        resolve(data);
      };
      worker.onerror = (event) => {
        event.preventDefault();
        this.stop();
        reject(new Error(event.message ?? "the browser did not start a worker"));
      };
      worker.postMessage({ name, input });
    });
  }

  stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
