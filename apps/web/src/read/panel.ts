// Reading: takes text or a file, has the worker read it, and shows what was found.

import type { Finding, Reading, Recovery, Wreck } from "../data/findings.js";
import { MAX_TEXT_BYTES, SALVAGE_BY_COMMAND, sizeInWords, USE_THE_COMMAND } from "../data/limits.js";
import { fromFile, fromText, inputOf, type Source } from "../data/source.js";
import { Background } from "../ui/background.js";
import { byId, focusOn, inBatches, make, quiet } from "../ui/dom.js";
import { Editor } from "../ui/editor.js";
import { pickWith } from "../ui/files.js";
import type { Request } from "../worker/gather.js";
import { type CardActions, offerCard, provenCard, recoveredCard, refusedCard } from "./card.js";
import { isMessage, summaryOf, summaryWith } from "./summary.js";

/** A read or a search that ends sooner is not announced, so that typing does not flicker. */
const QUICK_MS = 200;
const TOO_LARGE = `The page reads up to ${sizeInWords(MAX_TEXT_BYTES)} of text.`;

const area = byId<HTMLTextAreaElement>("read-text");
const editor = new Editor(area, readEdited);
const summary = byId("summary");
const results = byId("findings");
const background = new Background();

/** The latest input. A file that is slow to load must not replace what came after it. */
let latest: Source | File | undefined;
let announcement: number | undefined;

function show(words: string, ...parts: HTMLElement[]): void {
  clearTimeout(announcement);
  summary.textContent = words;
  byId("welcome").hidden = words !== "";
  results.replaceChildren(...parts);
  results.inert = false;
}

function notice(what: string, advice?: string): HTMLElement {
  return make("div", { className: "card", role: "alert" }, make("p", {}, what), quiet(advice));
}

/** Empties the text, and says why. */
function turnAway(words: string, why: string, advice?: string): void {
  take("");
  show(words, notice(why, advice));
}

/** Meanwhile, what was found before stays in sight but cannot be used. */
async function read(source: Source, mendTypo = false): Promise<void> {
  latest = source;
  const input = inputOf(source);
  if (input === "") {
    background.stop();
    show("");
    return;
  }
  clearTimeout(announcement);
  announcement = setTimeout(() => summary.replaceChildren(mendTypo ? "Looking for a typo…" : "Reading…"), QUICK_MS);
  results.inert = true;
  try {
    const request = { input, mendTypo };
    const reading = await background.run("read", request);
    // A file goes into the box only now, when it is known to be no mere archive, dump or picture.
    if (source !== editor.source) editor.set(reading.findings.length > 0 ? source : fromText(""));
    const actions = actionsOn(source);
    const cards = inBatches(reading.findings, (finding) =>
      finding.type === "verified" ? provenCard(finding, actions) : refusedCard(finding, actions),
    );
    show(summaryOf(reading.findings), ...noticesOf(reading, mendTypo), ...cards);
    const wrecks = await findWrecks(request, reading);
    if (wrecks.length === 0) return;
    if (!reading.findings.some(isMessage)) cards[0]?.remove();
    offerRecovery(wrecks, reading, actions);
  } catch (error) {
    show("Not read", notice(`The page has failed: ${(error as Error).message}`, USE_THE_COMMAND));
  }
}

function actionsOn(source: Source): CardActions {
  return {
    select: (place) => editor.select(place),
    lookForTypo() {
      focusOn(summary);
      read(source, true);
    },
  };
}

/** What is to be said of the whole text. */
function noticesOf({ findings, cutShort, container }: Reading, mendTypo: boolean): HTMLElement[] {
  return [
    container && notice(container.what, container.advice),
    mendTypo && !findings.some(hadTypo) && notice("The search for a typo mended nothing."),
    cutShort && notice("This text holds more messages than the page has room for.", USE_THE_COMMAND),
  ].filter((each) => each instanceof HTMLElement);
}

function hadTypo(finding: Finding): boolean {
  if (finding.type === "refused") return false;
  return [finding, ...finding.copies].some(({ repairs }) => repairs.some(({ kind }) => kind === "typo"));
}

/** The search is made unasked, so that nothing is offered that would fail. A wreck can stand beside good messages. */
async function findWrecks(request: Request, { findings, cutShort }: Reading): Promise<Wreck[]> {
  // What is past a limit would be so without its frame too.
  if (cutShort || findings.every((each) => each.type === "refused" && each.code === "LIMIT_EXCEEDED")) return [];
  const waiting = make("p", { className: "quiet", hidden: true }, "Looking for fields to recover…");
  if (findings.some(({ type }) => type === "refused")) results.append(waiting);
  setTimeout(() => waiting.removeAttribute("hidden"), QUICK_MS);
  const { wrecks, obstacle } = await background.run("recover", request).catch(failedSearch);
  waiting.remove();
  if (obstacle) results.prepend(notice(obstacle.what, obstacle.advice));
  return wrecks;
}

/** At the top, so that no message's head stands above the fields, and the offer comes before advice to ask again. */
function offerRecovery(wrecks: Wreck[], { findings }: Reading, actions: CardActions): void {
  const offer = offerCard(() => {
    const cards = inBatches(wrecks, (wreck) => recoveredCard(wreck, actions));
    offer.replaceWith(...cards);
    focusOn(cards[0]);
    summary.textContent = summaryWith(wrecks, "recovered", findings);
  });
  results.prepend(offer);
  summary.textContent = summaryWith(wrecks, "recoverable", findings);
}

/** It must not take away the good messages that are shown. */
function failedSearch({ message }: Error): Recovery {
  const what = `The search for fields to recover has failed: ${message}`;
  return { wrecks: [], obstacle: { what, advice: SALVAGE_BY_COMMAND } };
}

function readEdited(source: Source): void {
  if (source.text.length > MAX_TEXT_BYTES) turnAway("Too large", TOO_LARGE, USE_THE_COMMAND);
  else read(source);
}

function take(text: string): void {
  editor.set(fromText(text));
  read(editor.source);
}

export async function readFiles([file, ...others]: File[]): Promise<void> {
  if (!file) return;
  if (others.length > 0) return turnAway("Not read", "The page reads one file at a time.", "Drop them one by one.");
  if (file.size > MAX_TEXT_BYTES) return turnAway("Too large", TOO_LARGE, USE_THE_COMMAND);
  latest = file;
  const buffer = await file.arrayBuffer().catch(() => undefined);
  if (latest !== file) return;
  if (!buffer) return turnAway("Not read", "The file cannot be read.", "If it is a folder, choose a file in it.");
  await read(fromFile(new Uint8Array(buffer)));
}

export function hasTypedText(): boolean {
  return editor.source.typed === true;
}

pickWith("choose", "read-picker", readFiles);
byId("clear").onclick = () => {
  take("");
  area.focus();
};
byId("example").onclick = () => {
  take(byId("example-text").textContent);
  focusOn(summary);
};
byId("text-limit").textContent = sizeInWords(MAX_TEXT_BYTES);
