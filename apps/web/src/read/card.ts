// How one message is shown.

import type { Repair } from "@armour/codec";
import { rsaCommand } from "../data/crypt-rsa.js";
import type { Copy, Field, Head, Place, Proven, Refused, Wreck } from "../data/findings.js";
import { legible } from "../data/wording.js";
import { button, type Child, inBatches, make, quiet, warning } from "../ui/dom.js";
import { copyAndSave } from "../ui/files.js";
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
export type Verdict = keyof typeof BADGES;

export function provenCard(message: Proven, actions: CardActions): HTMLElement {
  const guessed = message.guessed.join(" and ");
  const headersGuessed = message.guessed.includes("headers");
  const doubt = headersGuessed ? "are a guess, so check them" : "is a guess, so check it";
  const copies = message.copies.toSorted((one, other) => one.line - other.line);
  return cardOf(
    message,
    message.repairs.length > 0 ? "mended" : "intact",
    actions,
    guessed !== "" && warning(`The ${guessed} ${doubt}. The checksum proves only the fields.`),
    nextStep(message.fields, message),
    ...inBatches(copies, (each) => copy(each, actions)),
    ...repairs(message, actions),
    ...headers(headersGuessed ? "Headers, as guessed" : "Headers", message),
    ...titled("Fields", inBatches(message.fields, field)),
  );
}

/** The advice waits while `searching`, since it is wrong for a message whose fields can be recovered. */
export function refusedCard(refusal: Refused, searching: boolean, actions: CardActions): HTMLElement {
  const { what, advice, place, mayBeTypo, head } = refusal;
  const parts = [
    remark(what, place, actions),
    searching ? make("p", { className: "quiet waiting" }, "Looking for fields to recover…") : quiet(advice),
    !searching && mayBeTypo && button("Look for a typo", actions.lookForTypo, { className: "primary" }),
  ];
  if (refusal.code === "NO_MESSAGE") return make("div", { className: "card" }, ...parts);
  return cardOf(head, "refused", actions, ...parts, ...headers("Headers, as far as they were read", head));
}

/** `head` is what the reader saw of the same message. */
export function offerCard(
  wreck: Wreck,
  head: Head | undefined,
  recover: () => void,
  actions: CardActions,
): HTMLElement {
  return cardOf(
    head,
    "recoverable",
    actions,
    make("p", {}, "The fields can be recovered: the body and its checksum have survived."),
    remark("Its checksum stands here.", { line: wreck.line }, actions),
    button("Recover the fields", recover, { className: "primary" }),
  );
}

export function recoveredCard(
  { line, text, fields }: Wreck,
  head: Head | undefined,
  actions: CardActions,
): HTMLElement {
  return cardOf(
    head,
    "recovered",
    actions,
    warning(`The label and headers ${head ? "may be damaged" : "are lost"}. The checksum proves only the fields.`),
    remark("Its checksum stands here.", { line }, actions),
    make("div", { className: "actions" }, ...copyAndSave("recovered text", text, "recovered.txt")),
    quiet("That text has the label SALVAGED and no headers."),
    nextStep(fields, head),
    ...headers("Headers, as far as they were read", head),
    ...titled("Fields", inBatches(fields, field)),
  );
}

function cardOf(head: Head | undefined, verdict: Verdict, actions: CardActions, ...parts: Child[]): HTMLElement {
  const title = head ? legible(head.object) || "(no label)" : "Damaged message";
  const badge = make("strong", { className: verdict }, BADGES[verdict]);
  const bar = make("div", { className: "bar" }, make("h3", {}, title), badge);
  return make("article", { className: "card" }, bar, head && firstLine(head, actions), ...parts);
}

function firstLine({ line, compress }: Head, { select }: CardActions): HTMLElement {
  const words = make("span", {}, "From ", make("u", {}, `line ${line}`), compress && ", compressed");
  return make("button", { className: "remark quiet", onclick: () => select({ line }) }, words);
}

function nextStep(fields: Field[], head: Head | undefined): HTMLElement | undefined {
  const command = rsaCommand(fields, head?.headers);
  if (!command) return undefined;
  // Each word is kept whole, or a line could end in the middle of a flag.
  const words = command.line.split(" ").flatMap((word) => [" ", make("span", {}, word)]);
  const line = make("pre", { className: "command" }, ...words.slice(1));
  return make("div", { className: "group" }, make("p", {}, command.what), line, command.doubt && quiet(command.doubt));
}

function titled(heading: string, parts: HTMLElement[]): HTMLElement[] {
  return parts.length > 0 ? [make("h4", {}, heading), ...parts] : [];
}

function headers(heading: string, head: Head | undefined): HTMLElement[] {
  return titled(heading, inBatches([...(head?.headers ?? [])], header));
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
function copy({ line, repairs }: Copy, actions: CardActions): HTMLElement {
  const typos = repairs.filter(({ kind }) => kind === "typo").flatMap((typo) => remarksOn(typo, actions));
  return make(
    "div",
    { className: "group" },
    remark("A copy of this message starts here.", { line }, actions),
    ...typos,
  );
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
