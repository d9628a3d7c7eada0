// How one message is shown.

import { type Finding, isGuess, type Place, type Proven, type Refused } from "../data/findings.js";
import { legible } from "../data/wording.js";
import { button, type Child, inBatches, make, quiet } from "../ui/dom.js";
import { copyAndSave } from "../ui/files.js";
import { field } from "./field.js";
import { REPAIRS } from "./repairs.js";

export interface CardActions {
  select(place: Place): void;
  lookForTypo(): void;
}

const BADGES = { intact: "✓ Intact", mended: "✓ Mended", recovered: "✓ Recovered", refused: "✕ Refused" };
type Verdict = keyof typeof BADGES;

export function verdictOf(finding: Finding): Verdict {
  if (finding.type === "refused") return "refused";
  return finding.repairs.length > 0 ? "mended" : "intact";
}

export function card(finding: Finding, actions: CardActions): HTMLElement {
  const head = finding.type === "verified" ? finding : finding.head;
  return cardOf(
    head ? legible(head.object) || "(no label)" : "Damaged message",
    verdictOf(finding),
    head && quiet(`From line ${head.line}${head.compress ? ", compressed" : ""}`),
    ...(finding.type === "verified" ? proven(finding, actions) : refusal(finding, actions)),
  );
}

export function cardOf(title: string, verdict: Verdict, ...parts: Child[]): HTMLElement {
  const badge = make("strong", { className: verdict }, BADGES[verdict]);
  const bar = make("div", { className: "bar" }, make("h3", {}, title), badge);
  return make("article", { className: "card" }, bar, ...parts);
}

function proven(message: Proven, actions: CardActions): Child[] {
  const guess = isGuess(message);
  const copies = message.copies.toSorted((one, other) => one - other);
  return [
    guess && warning("The label and headers are a guess, so check them. The checksum proves only the fields."),
    ...inBatches(copies, (line) => remark("A copy of this message starts here.", { line }, actions)),
    ...repairs(message, actions),
    ...titled(guess ? "Headers, as guessed" : "Headers", inBatches([...message.headers], header)),
    ...titled("Fields", inBatches(message.fields, field)),
  ];
}

export function refusal({ what, advice, place, mayBeTypo, head }: Refused, actions: CardActions): Child[] {
  return [
    remark(what, place, actions),
    quiet(advice),
    mayBeTypo && button("Look for a typo", actions.lookForTypo, { className: "primary" }),
    ...titled("Headers, as far as they were read", inBatches([...(head?.headers ?? [])], header)),
  ];
}

export function titled(heading: string, parts: HTMLElement[]): HTMLElement[] {
  return parts.length > 0 ? [make("h4", {}, heading), ...parts] : [];
}

export function warning(words: string): HTMLElement {
  return make("p", { className: "warning" }, words);
}

/** A repair or an error. If it has a place, choosing it selects that. */
export function remark(words: string, place: Place | undefined, { select }: CardActions): HTMLElement {
  if (!place) return make("p", {}, words);
  const parts = [make("u", {}, `Line ${place.line}`), " ", make("span", {}, words)];
  return make("button", { className: "remark", onclick: () => select(place) }, ...parts);
}

function repairs(message: Proven, actions: CardActions): HTMLElement[] {
  if (message.repairs.length === 0) return [];
  const remarks = message.repairs.map(({ kind, line }) => remark(REPAIRS[kind], { line }, actions));
  return titled("Repairs", [...remarks, ...mendedText(message)]);
}

function mendedText(message: Proven): HTMLElement[] {
  if (!message.mendedText)
    return [quiet("There is no mended text, because Perl cannot read a label that is empty or has a hyphen.")];
  const offer = make("div", { className: "actions" }, ...copyAndSave("mended text", message.mendedText, "mended.txt"));
  if (!isGuess(message)) return [offer];
  return [offer, warning("The mended text has the guessed label and headers, with no sign that they are a guess.")];
}

function header([name, value]: [string, string]): HTMLElement {
  return make("pre", {}, make("span", { className: "quiet" }, `${legible(name)}: `), legible(value));
}
