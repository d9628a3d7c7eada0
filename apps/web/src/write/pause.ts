// What is half typed is often wrong, as "SHED " is on the way to "SHED KEY". So remarks wait for a pause.

const PAUSE_MS = 1500;

/** Settles when the person has paused in the input that has the focus, or has left it. */
export function pauseInTyping(): Promise<void> {
  const input = document.activeElement;
  const done = new AbortController();
  const timer = setTimeout(() => done.abort(), PAUSE_MS);
  // Not on blur: that comes in the middle of a click, and a remark would move the button from under the pointer.
  for (const type of ["click", "keyup"]) {
    addEventListener(type, () => document.activeElement !== input && done.abort(), { signal: done.signal });
  }
  return new Promise((resolve) => done.signal.addEventListener("abort", () => resolve(clearTimeout(timer))));
}
