// What is half typed is often wrong, as "SHED " is on the way to "SHED KEY". So remarks wait for a pause.

const PAUSE_MS = 1500;

/** Settles when the person has paused in the input that has the focus, or has left it. */
export function pauseInTyping(): Promise<void> {
  return new Promise((resolve) => {
    setTimeout(resolve, PAUSE_MS);
    document.activeElement?.addEventListener("blur", () => resolve(), { once: true });
  });
}
