// How one message is shown.

import type { Repair } from "@armour/codec";
import { type RsaCommand, rsaCommand } from "../data/crypt-rsa.js";
import type { Copy, Finding, Head, Place, Proven, Refused, Wreck } from "../data/findings.js";
import { legible } from "../data/wording.js";
import { button, type Child, inBatches, make, quiet, warning } from "../ui/dom.js";
import { copyAndSave, download } from "../ui/files.js";
import { field } from "./field.js";
import { header } from "./header.js";
import { REPAIRS } from "./repairs.js";

export interface CardActions {
  select(place: Place): void;
  lookForTypo(): void;
}

const BADGES = {
  intact: "✓ Intact",
  mended: "✓ Mended",
  recoverable: "Recoverable",
  recovered: "✓ Recovered",
  refused: "✕ Refused",
};
type Verdict = keyof typeof BADGES;
const FIELDS_ALONE = "Fields only";

export function verdictOf(finding: Finding): Verdict {
  if (finding.type === "refused") return "refused";
  return finding.repairs.length > 0 ? "mended" : "intact";
}

export function provenCard(message: Proven, actions: CardActions): HTMLElement {
  const guessed = message.guessed.join(" and ");
  const headersGuessed = message.guessed.includes("headers");
  const doubt = headersGuessed ? "are a guess, so check them" : "is a guess, so check it";
  const copies = message.copies.toSorted((one, other) => one.line - other.line);
  return cardOf(
    labelOf(message),
    verdictOf(message),
    firstLine(message, actions),
    guessed !== "" && warning(`The ${guessed} ${doubt}. The checksum proves only the fields.`),
    nextStep(rsaCommand(message.fields, message, message.mendedText)),
    ...inBatches(copies, (each) => copy(each, actions)),
    ...repairs(message, actions),
    ...titled(headersGuessed ? "Headers, as guessed" : "Headers", inBatches([...message.headers], header)),
    ...titled("Fields", inBatches(message.fields, field)),
  );
}

export function refusedCard(refusal: Refused, actions: CardActions): HTMLElement {
  const { what, advice, place, mayBeTypo, head } = refusal;
  const parts = [
    remark(what, place, actions),
    quiet(advice),
    mayBeTypo && button("Look for a typo", actions.lookForTypo, { className: "primary" }),
  ];
  if (refusal.code === "NO_MESSAGE") return make("div", { className: "card" }, ...parts);
  if (!head) return cardOf("Damaged message", "refused", ...parts);
  const headers = titled("Headers, as far as they were read", inBatches([...head.headers], header));
  return cardOf(labelOf(head), "refused", firstLine(head, actions), ...parts, ...headers);
}

export function offerCard(recover: () => void): HTMLElement {
  const words = make("p", {}, "Where a body and its checksum have survived, the fields can be recovered.");
  return cardOf(FIELDS_ALONE, "recoverable", words, button("Recover the fields", recover, { className: "primary" }));
}

/** It never has a head: the checksum covers none, so nothing in a text proves which message a body belongs to. */
export function recoveredCard({ line, text, fields }: Wreck, actions: CardActions): HTMLElement {
  return cardOf(
    FIELDS_ALONE,
    "recovered",
    warning("The checksum proves only the fields, and not which label and headers go with them."),
    remark("The checksum stands here.", { line }, actions),
    make("div", { className: "actions" }, ...copyAndSave("recovered text", text, "recovered.txt")),
    quiet("That text has the label SALVAGED and no headers."),
    nextStep(rsaCommand(fields, undefined, [text])),
    ...titled("Fields", inBatches(fields, field)),
  );
}

function cardOf(title: string, verdict: Verdict, ...parts: Child[]): HTMLElement {
  const badge = make("strong", { className: verdict }, BADGES[verdict]);
  const bar = make("div", { className: "bar" }, make("h3", {}, title), badge);
  return make("article", { className: "card" }, bar, ...parts);
}

function labelOf({ object }: Head): string {
  return legible(object) || "(no label)";
}

function firstLine({ line, compress }: Head, { select }: CardActions): HTMLElement {
  const words = make("span", {}, "From ", make("u", {}, `line ${line}`), compress && ", compressed");
  return make("button", { className: "remark quiet", onclick: () => select({ line }) }, words);
}

function nextStep(command: RsaCommand | undefined): HTMLElement | undefined {
  if (!command) return undefined;
  const { name, content } = command.file;
  const save = button(`Save ${name}`, () => download(name, content));
  // Each word is kept whole, or a line could end in the middle of a flag.
  const words = command.line.split(" ").flatMap((word) => [" ", make("span", {}, word)]);
  const line = make("pre", { className: "command" }, ...words.slice(1));
  return make("div", { className: "group" }, make("p", {}, command.what), save, line, quiet(command.notes));
}

function titled(heading: string, parts: HTMLElement[]): HTMLElement[] {
  return parts.length > 0 ? [make("h4", {}, heading), ...parts] : [];
}

/** A repair or an error. If it has a place, choosing it selects that. */
function remark(words: string, place: Place | undefined, { select }: CardActions): HTMLElement {
  if (!place) return make("p", {}, words);
  const parts = [make("u", {}, `Line ${place.line}`), " ", make("span", {}, words)];
  return make("button", { className: "remark", onclick: () => select(place) }, ...parts);
}

/** One for each line that was put right, where the codec names them all. */
function remarksOn({ kind, line, lines = [line] }: Repair, actions: CardActions): HTMLElement[] {
  return lines.map((each) => remark(REPAIRS[kind], { line: each }, actions));
}

/** Of a copy's repairs, only a typo matters: the user asked for that search, and may want to correct the original. */
function copy({ line, repairs, otherHeaders = new Map() }: Copy, actions: CardActions): HTMLElement {
  const typos = repairs.filter(({ kind }) => kind === "typo").flatMap((typo) => remarksOn(typo, actions));
  const headers = titled("Its headers, as guessed", inBatches([...otherHeaders], header));
  const start = remark("A copy of this message starts here.", { line }, actions);
  return make("div", { className: "group" }, start, ...typos, ...headers);
}

function repairs(message: Proven, actions: CardActions): HTMLElement[] {
  if (message.repairs.length === 0) return [];
  return titled("Repairs", [
    ...message.repairs.flatMap((repair) => remarksOn(repair, actions)),
    ...mendedText(message),
  ]);
}

function mendedText({ mendedText, guessed }: Proven): HTMLElement[] {
  if (!mendedText)
    return [quiet("There is no mended text, because Perl cannot read a label that is empty or has a hyphen.")];
  const offer = make("div", { className: "actions" }, ...copyAndSave("mended text", mendedText, "mended.txt"));
  if (guessed.length === 0) return [offer];
  return [offer, warning(`The mended text has the guessed ${guessed.join(" and ")}, with no sign of the guess.`)];
}
