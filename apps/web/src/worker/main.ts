// The worker. All of the codec runs here, and none of it on the page's thread.
import { read } from "./read.js";
import { recover } from "./recover.js";
import { write } from "./write.js";

const jobs = { read, recover, write };

export type Jobs = typeof jobs;

// Background.run has checked that the input is that of the job.
self.onmessage = ({ data }: MessageEvent<{ name: keyof Jobs; input: never }>) => {
  jobs[data.name](data.input).then((result) => postMessage(result), reportError);
};
