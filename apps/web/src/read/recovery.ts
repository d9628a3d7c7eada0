// After a refusal: the offer of fields that can be recovered without their frame, and how they are shown.

import type { Recovered } from "../data/findings.js";
import { button, focusOn, inBatches, make, quiet } from "../ui/dom.js";
import { copyAndSave } from "../ui/files.js";
import { type CardActions, cardOf, remark, titled, warning } from "./card.js";
import { field } from "./field.js";

/** A card whose button puts the messages in its place, and then calls `onRecovered` with a summary. */
export function offer(messages: Recovered[], actions: CardActions, onRecovered: (words: string) => void): HTMLElement {
  const count = messages.length === 1 ? "1 message" : `${messages.length} messages`;
  const recover = (): void => {
    const cards = inBatches(messages, (message) => recovered(message, actions));
    card.replaceWith(...cards);
    focusOn(cards[0]);
    onRecovered(`${count} recovered`);
  };
  const card = make(
    "div",
    { className: "card", role: "alert" },
    make("p", {}, `The body and checksum of ${count} have survived.`),
    quiet("The fields can be recovered, but the label and headers are lost."),
    button("Recover the fields", recover, { className: "primary" }),
  );
  return card;
}

function recovered({ line, text, fields }: Recovered, actions: CardActions): HTMLElement {
  return cardOf(
    "Unlabelled message",
    "recovered",
    warning("The label and headers are lost. The checksum proves the fields."),
    remark("Its checksum stands here.", { line }, actions),
    make("div", { className: "actions" }, ...copyAndSave("recovered text", text, "recovered.txt")),
    quiet("That text has the label SALVAGED and no headers."),
    ...titled("Fields", inBatches(fields, field)),
  );
}
