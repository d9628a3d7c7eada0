// Text on its way to the clipboard, and what to say where that fails or changes it.
import { button, make } from "./dom.js";

const NOTICE_MS = 2000;
const REFUSED = "The browser does not let this page use the clipboard. Allow that, or save the text.";
const CRLF = "For Perl, use Save: Windows’ clipboard turns LF into CRLF, which Perl refuses.";

/** An empty `text` empties the clipboard, and counts as not copied. Whoever made it says why. */
export function copyButton(
  caption: string,
  text: () => string | Promise<string>,
  more: Partial<HTMLButtonElement>,
): HTMLButtonElement {
  const copy = button(caption, onCopy, { ariaLive: "polite", ...more });
  const refusal = make("p", { className: "error", role: "alert" }, REFUSED);
  let clicks = 0;
  async function onCopy(): Promise<void> {
    const click = ++clicks;
    refusal.remove();
    const wanted = text();
    const [written] = await Promise.allSettled([toClipboard(wanted)]);
    const isCopied = (await wanted) !== "" && written.status === "fulfilled";
    // A browser gives up a write that waits when the next one starts. That is no refusal.
    if (click !== clicks) return;
    copy.textContent = isCopied ? "Copied" : "Not copied";
    if (written.status === "rejected") copy.parentElement?.append(refusal);
    setTimeout(() => copy.replaceChildren(caption), NOTICE_MS);
  }
  return copy;
}

/** What stands beside the buttons that copy and save a message. */
export function lineEndsNote(): HTMLElement[] {
  return navigator.userAgent.includes("Windows") ? [make("p", { className: "quiet" }, CRLF)] : [];
}

/** A browser lets the clipboard be written only during a click, so a text that is not ready is promised to it. */
async function toClipboard(text: string | Promise<string>): Promise<void> {
  // Or an older text could be pasted while this one is awaited.
  if (typeof text !== "string") copyByCommand("");
  if (!isSecureContext) return copyByCommand(await text);
  if (typeof text === "string") return navigator.clipboard.writeText(text);
  const blob = text.then((ready) => new Blob([ready], { type: "text/plain" }));
  return navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
}

/** It writes at once, and is the only way for a page on plain http, which has no `navigator.clipboard`. */
function copyByCommand(text: string): void {
  let isGiven = false;
  const give = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    event.stopPropagation();
    isGiven = true;
  };
  addEventListener("copy", give, true);
  document.execCommand("copy");
  removeEventListener("copy", give, true);
  if (!isGiven) throw new Error("the browser refused to copy");
}
