// Text on its way to the clipboard, and what to say where that fails or changes it.
import { button, make } from "./dom.js";

const NOTICE_MS = 2000;
const REFUSED = "The browser does not let this page use the clipboard. Allow that, or save the text.";
const CRLF = "For Perl, use Save: Windows’ clipboard turns LF into CRLF, which Perl refuses.";

/** A promise of `text` rejects if there is none after all. Whoever made it says why. */
export function copyButton(
  caption: string,
  text: () => string | Promise<string>,
  more: Partial<HTMLButtonElement>,
): HTMLButtonElement {
  const copy = button(caption, onCopy, { ariaLive: "polite", ...more });
  const refusal = make("p", { className: "error", role: "alert" }, REFUSED);
  async function onCopy(): Promise<void> {
    refusal.remove();
    const wanted = text();
    const [made, copied] = await Promise.allSettled([wanted, toClipboard(wanted)]);
    copy.textContent = copied.status === "fulfilled" ? "Copied" : "Not copied";
    if (made.status === "fulfilled" && copied.status === "rejected") copy.parentElement?.append(refusal);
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
  if (!isSecureContext) return copyByCommand(await text);
  if (typeof text === "string") return navigator.clipboard.writeText(text);
  const blob = text.then((ready) => new Blob([ready], { type: "text/plain" }));
  return navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
}

/** The only way for a page that is served over plain http, which has no `navigator.clipboard`. */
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
