// The cards of one reading. Those that are refused change, as fields are sought, offered and recovered.

import type { Finding, Reading, Wreck } from "../data/findings.js";
import { focusOn, inBatches } from "../ui/dom.js";
import { type CardActions, offerCard, provenCard, recoveredCard, refusedCard, type Verdict } from "./card.js";

/** What the reader found, what salvage found, or both. */
type Item = ({ finding: Finding; wreck?: Wreck } | { finding?: undefined; wreck: Wreck }) & {
  /** Missing until its batch is shown. */
  card?: HTMLElement;
};

export class Report {
  #items: Item[];
  readonly #actions: CardActions;
  readonly #announce: (summary: string) => void;
  #stage: "searching" | "offered" | "recovered";

  /** `announce` is given the summary whenever it may have changed. */
  constructor({ findings, cutShort }: Reading, actions: CardActions, announce: (summary: string) => void) {
    this.#items = findings.map((finding) => ({ finding }));
    this.#actions = actions;
    this.#announce = announce;
    // A wreck can stand beside good messages, where the reader sees nothing of it.
    this.#stage = cutShort || findings.every(isPastLimit) ? "offered" : "searching";
  }

  /** Whether it waits for `offer`. */
  get searching(): boolean {
    return this.#stage === "searching";
  }

  /** `1 message, intact` or `3 messages: 2 mended, 1 refused`. */
  get summary(): string {
    const verdicts = this.#items.filter((item) => !isNoMessage(item)).map((item) => this.#verdictOf(item));
    if (verdicts.length === 0) return "No message";
    if (verdicts.length === 1) return `1 message, ${verdicts[0]}`;
    const counts = [...new Set(verdicts)].map((kind) => `${verdicts.filter((each) => each === kind).length} ${kind}`);
    return `${verdicts.length} messages: ${counts.join(", ")}`;
  }

  cards(items = this.#items): HTMLElement[] {
    return inBatches(items, (item) => this.#draw(item));
  }

  /** Puts each wreck in the place of its refusal, and gives the cards of those that the reader did not see at all. */
  offer(wrecks: Wreck[]): HTMLElement[] {
    const wrecksOf = new Map(wrecks.map((wreck) => [wreck.refusal, wreck]));
    for (const item of this.#items) if (item.finding?.type === "refused") item.wreck = wrecksOf.get(item.finding.index);
    const placed = new Set(this.#items.map(({ wreck }) => wreck));
    const unseen: Item[] = wrecks.filter((wreck) => !placed.has(wreck)).map((wreck) => ({ wreck }));
    const disproven = unseen.length > 0 ? this.#items.find(isNoMessage) : undefined;
    disproven?.card?.remove();
    this.#items = [...this.#items.filter((item) => item !== disproven), ...unseen];
    this.#enter("offered");
    return this.cards(unseen);
  }

  #enter(stage: "offered" | "recovered"): void {
    this.#stage = stage;
    for (const item of this.#items) {
      const { card, finding } = item;
      if (!card || finding?.type === "verified") continue;
      const hadFocus = card.contains(document.activeElement);
      card.replaceWith(this.#draw(item));
      if (hadFocus) focusOn(item.card);
    }
    this.#announce(this.summary);
  }

  #draw(item: Item): HTMLElement {
    item.card = this.#cardOf(item);
    return item.card;
  }

  #cardOf({ finding, wreck }: Item): HTMLElement {
    if (finding?.type === "verified") return provenCard(finding, this.#actions);
    if (finding && !wreck) return refusedCard(finding, this.searching && !isPastLimit(finding), this.#actions);
    if (this.#stage === "recovered") return recoveredCard(wreck as Wreck, finding?.head, this.#actions);
    return offerCard(wreck as Wreck, finding?.head, () => this.#enter("recovered"), this.#actions);
  }

  #verdictOf({ finding, wreck }: Item): Verdict {
    if (wreck) return this.#stage === "recovered" ? "recovered" : "recoverable";
    if (finding?.type === "verified") return finding.repairs.length > 0 ? "mended" : "intact";
    return "refused";
  }
}

/** What is past a limit would be so without its frame too. */
function isPastLimit(finding: Finding): boolean {
  return finding.type === "refused" && finding.code === "LIMIT_EXCEEDED";
}

/** The reader's word that the whole text holds no message. */
function isNoMessage({ finding, wreck }: Item): boolean {
  return !wreck && finding?.type === "refused" && finding.code === "NO_MESSAGE";
}
