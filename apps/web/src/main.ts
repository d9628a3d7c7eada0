// What holds for the whole page: the switch between reading and writing, dropped files, double clicks, and leaving.

import { hasTypedText, readFiles } from "./read/panel.js";
import { byId } from "./ui/dom.js";
import { addFiles, hasDraft } from "./write/panel.js";

const TASKS = ["read", "write"];

function show(chosen: string): void {
  for (const task of TASKS) {
    byId(task).hidden = task !== chosen;
    byId(`show-${task}`).setAttribute("aria-pressed", String(task === chosen));
  }
}

/** Keeps the browser from opening a file in place of the page. Dragged text is left to the browser. */
function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.toggle("dropping", event.type === "dragover");
  if (event.type === "drop") (byId("read").hidden ? addFiles : readFiles)([...event.dataTransfer.files]);
}

let lastClicked: Element | undefined;

/** The first click of a double click can move the page. The second is not meant for what has come under the pointer. */
function onClick(event: MouseEvent): void {
  const target = event.target as Element;
  const clicked = target.closest("label") ?? target;
  if (event.detail > 1 && clicked !== lastClicked) {
    event.preventDefault();
    event.stopPropagation();
  } else lastClicked = clicked;
}

for (const type of ["mousedown", "click"] as const) document.addEventListener(type, onClick, true);
for (const task of TASKS) byId(`show-${task}`).onclick = () => show(task);
for (const type of ["dragover", "dragleave", "drop"] as const) document.addEventListener(type, onDrag);
// The page stores nothing, so the browser should ask before work is lost.
window.onbeforeunload = (event) => {
  if (hasDraft() || hasTypedText()) event.preventDefault();
};
byId("read-text").focus({ preventScroll: true });
