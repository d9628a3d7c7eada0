// How one message is shown.

import type { Finding, Proven, Refused } from "../data/findings.js";
import { button, inBatches, make, quiet } from "../ui/dom.js";
import { copyAndSave } from "../ui/files.js";
import { legible, sentence } from "../ui/wording.js";
import { field } from "./field.js";
import { ADVICE, REPAIRS } from "./words.js";

export interface CardActions {
  selectLine(line: number): void;
  /** Missing once the search has been made. */
  lookForTypo: (() => void) | undefined;
}

/** Breaches that one slip can cause: `the character "!" is not Base64`, `the checksum line is damaged`. */
const SLIP = /is not Base64|checksum line/;

const BADGES = { intact: "✓ Intact", mended: "✓ Mended", refused: "✕ Refused" };

export function verdictOf(finding: Finding): keyof typeof BADGES {
  if (finding.type === "refused") return "refused";
  return finding.repairs.length > 0 ? "mended" : "intact";
}

export function card(finding: Finding, actions: CardActions): HTMLElement {
  const verdict = verdictOf(finding);
  const head = finding.type === "verified" ? finding : finding.head;
  const label = make("h3", {}, head ? legible(head.object) || "(no label)" : "Damaged message");
  return make(
    "article",
    { className: "card" },
    make("div", { className: "bar" }, label, make("strong", { className: verdict }, BADGES[verdict])),
    head && quiet(`From line ${head.line}${head.compress ? ", compressed" : ""}`),
    ...(finding.type === "verified" ? copies(finding, actions) : []),
    ...(finding.type === "verified" ? repairs(finding, actions) : refusal(finding, actions)),
    ...titled("Headers", inBatches([...(head?.headers ?? [])], header)),
    ...titled("Fields", inBatches(finding.type === "verified" ? finding.fields : [], field)),
  );
}

export function refusal({ code, reason, line }: Refused, actions: CardActions): HTMLElement[] {
  const parts = [remark(sentence(reason), line, actions), quiet(ADVICE[code])];
  const maybeTypo = code === "CHECKSUM_FAILED" || (code === "BREACHED_ARMOUR" && SLIP.test(reason));
  if (!maybeTypo) return parts;
  if (!actions.lookForTypo) return [...parts, quiet("The search for a typo mended nothing.")];
  return [...parts, button("Look for a typo", actions.lookForTypo, { className: "primary" })];
}

function titled(heading: string, parts: HTMLElement[]): HTMLElement[] {
  return parts.length > 0 ? [make("h4", {}, heading), ...parts] : [];
}

/** A repair or an error. If it has a line, choosing it selects that. */
function remark(words: string, line: number | undefined, { selectLine }: CardActions): HTMLElement {
  if (line === undefined) return make("p", {}, words);
  const parts = [make("u", {}, `Line ${line}`), " ", make("span", {}, words)];
  return make("button", { className: "remark", onclick: () => selectLine(line) }, ...parts);
}

function copies({ copies }: Proven, actions: CardActions): HTMLElement[] {
  const lines = copies.toSorted((one, other) => one - other);
  return inBatches(lines, (line) => remark("A copy of this message starts here.", line, actions));
}

function repairs({ repairs, mendedText }: Proven, actions: CardActions): HTMLElement[] {
  if (repairs.length === 0) return [];
  const remarks = repairs.map(({ kind, line }) => remark(REPAIRS[kind], line, actions));
  const offer = mendedText
    ? make("div", { className: "actions" }, ...copyAndSave("mended text", mendedText, "mended.txt"))
    : quiet("There is no mended text, because Perl cannot read a label that is empty or has a hyphen.");
  return titled("Repairs", [...remarks, offer]);
}

function header([name, value]: [string, string]): HTMLElement {
  return make("pre", {}, make("span", { className: "quiet" }, `${legible(name)}: `), legible(value));
}
