/** Run in the page, this holds back each job from its worker. `goOn()` then starts the latest. */
export function holdJobs() {
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (job) {
    window.goOn = () => postMessage.call(this, job);
  };
}

/** Run in the page, this keeps "Copied" on its button, however late a busy machine comes to look. */
export function keepNotices() {
  const { setTimeout } = window;
  window.setTimeout = (act, delay = 0) => (delay < 2000 ? setTimeout(act, delay) : undefined);
}
