// Reading: takes text or a file, has the worker read it, and shows what was found.

import { textOf } from "../data/encoding.js";
import type { Finding, Reading, Recovery } from "../data/findings.js";
import { SALVAGE_BY_COMMAND, USE_THE_COMMAND } from "../data/hints.js";
import { MAX_TEXT_BYTES, sizeInWords } from "../data/limits.js";
import { Background } from "../ui/background.js";
import { byId, focusOn, inBatches, make, quiet } from "../ui/dom.js";
import { pickWith } from "../ui/files.js";
import { TextBox } from "../ui/text-box.js";
import { type CardActions, card, refusal, verdictOf } from "./card.js";
import { offer } from "./recovery.js";

/** A read that ends sooner is not announced, so that typing does not flicker. */
const QUICK_MS = 200;
const TOO_LARGE = `The page reads up to ${sizeInWords(MAX_TEXT_BYTES)} of text.`;

const area = byId<HTMLTextAreaElement>("read-text");
const box = new TextBox(area, readText);
const summary = byId("summary");
const results = byId("findings");
const background = new Background();

/** The latest input. A file that is slow to load must not replace what came after it. */
let latest: string | Uint8Array | File = "";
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
function read(input: string | Uint8Array, mendTypo = false): void {
  latest = input;
  if (input === "") {
    background.stop();
    show("");
    return;
  }
  clearTimeout(announcement);
  announcement = setTimeout(() => summary.replaceChildren(mendTypo ? "Looking for a typo…" : "Reading…"), QUICK_MS);
  results.inert = true;
  const lookForTypo = (): void => {
    focusOn(summary);
    read(input, true);
  };
  const actions: CardActions = { select: (place) => box.select(place), lookForTypo };
  background
    .run("read", { input, mendTypo })
    .then(async (reading) => {
      showReading(reading, actions);
      if (mendTypo && !reading.findings.some(hadTypo)) results.prepend(notice("The search for a typo mended nothing."));
      if (reading.findings.some(mayBeWreck)) await offerRecovery(input, reading, actions);
    })
    .catch((error: Error) => show("Not read", notice(`The page has failed: ${error.message}`, USE_THE_COMMAND)));
}

function hadTypo(finding: Finding): boolean {
  return finding.type === "verified" && finding.repairs.some(({ kind }) => kind === "typo");
}

/** What is past a limit would be so without its frame too. */
function mayBeWreck(finding: Finding): boolean {
  return finding.type === "refused" && finding.code !== "LIMIT_EXCEEDED";
}

function showReading({ findings, cutShort }: Reading, actions: CardActions): void {
  const [first] = findings;
  if (findings.length === 1 && first?.type === "refused" && first.code === "NO_MESSAGE") {
    show("No message", make("div", { className: "card" }, ...refusal(first, actions)));
    return;
  }
  const rest = cutShort ? [notice("This text holds more messages than the page has room for.", USE_THE_COMMAND)] : [];
  show(summaryOf(findings), ...rest, ...inBatches(findings, (finding) => card(finding, actions)));
}

/** The search is made unasked, while the refusal is in sight, so that nothing is offered that would fail. */
async function offerRecovery(input: string | Uint8Array, { findings }: Reading, actions: CardActions): Promise<void> {
  const waiting = make("p", { className: "quiet waiting" }, "Looking for fields to recover…");
  results.append(waiting);
  const known = new Set(findings.filter((each) => each.type === "verified").map(({ checksum }) => checksum));
  const { messages, obstacle } = await background.run("recover", { input, known }).catch(failedSearch);
  if (messages.length > 0) waiting.before(offer(messages, actions, (words) => summary.replaceChildren(words)));
  if (obstacle) waiting.before(notice(obstacle.what, obstacle.advice));
  waiting.remove();
}

/** It must not take away the good messages that are shown. */
function failedSearch({ message }: Error): Recovery {
  const what = `The search for fields to recover has failed: ${message}`;
  return { messages: [], obstacle: { what, advice: SALVAGE_BY_COMMAND } };
}

/** `1 message, intact` or `3 messages: 2 mended, 1 refused`. */
function summaryOf(findings: Finding[]): string {
  const verdicts = findings.map(verdictOf);
  if (verdicts.length === 1) return `1 message, ${verdicts[0]}`;
  const counts = [...new Set(verdicts)].map((kind) => `${verdicts.filter((each) => each === kind).length} ${kind}`);
  return `${verdicts.length} messages: ${counts.join(", ")}`;
}

function readText(text: string): void {
  if (text.length > MAX_TEXT_BYTES) turnAway("Too large", TOO_LARGE, USE_THE_COMMAND);
  else read(text);
}

function take(text: string): void {
  box.set(text);
  read(text);
}

export async function readFiles([file, ...others]: File[]): Promise<void> {
  if (!file) return;
  if (others.length > 0) return turnAway("Not read", "The page reads one file at a time.", "Drop them one by one.");
  if (file.size > MAX_TEXT_BYTES) return turnAway("Too large", TOO_LARGE, USE_THE_COMMAND);
  latest = file;
  const buffer = await file.arrayBuffer().catch(() => undefined);
  if (latest !== file) return;
  if (!buffer) return turnAway("Not read", "The file cannot be read.", "If it is a folder, choose a file in it.");
  const bytes = new Uint8Array(buffer);
  box.set(textOf(bytes));
  read(bytes);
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
