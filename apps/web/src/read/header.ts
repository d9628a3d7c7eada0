// How a header is shown.
import { isCut, legible, unhidden } from "../data/wording.js";
import { copyButton } from "../ui/clipboard.js";
import { button, make } from "../ui/dom.js";
import { showWhole } from "./field.js";

export function header([name, value]: [string, string]): HTMLElement {
  const parts = (show: typeof legible) => [make("span", { className: "quiet" }, `${show(name)}: `), show(value)];
  const shown = make("pre", {}, ...parts(legible));
  if (!isCut(name) && !isCut(value)) return shown;
  const all = button("Show all", () => {
    all.remove();
    showWhole(shown, ...parts(unhidden));
  });
  const copy = copyButton("Copy value", () => value, {});
  return make("div", { className: "group" }, shown, make("div", { className: "actions" }, all, copy));
}
