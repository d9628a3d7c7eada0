// Sets what salvage finds beside what the reader says of the same text.

import type { ReadOptions, Settings } from "../../core/message.js";
import type { MessageSink } from "../../core/read/contract.js";
import { STREAMED_CONTENT_BYTES, settingsOf } from "../../core/read/options.js";
import { asPiece, type ReadInput } from "../../core/read/source.js";
import type { PlacedFault } from "../deliver/delivery.js";
import { MessageReader } from "../read/messages.js";
import { bodiesOfRefusals } from "./belonging.js";
import { type Salvaged, salvagedOf, searchIn } from "./salvage.js";

/**
 * The bodies that `salvage` finds and the reader, given `options`, does not read. If a body starts about where a refused
 * message's body would, `refusal` is that message's index among all the results of `unarmourEach`. That is only a
 * likelihood, good for a link or a hint: nothing proves whose a body is, so never show it under that message's label or
 * headers. A body is given once for each refusal, or else once. Throws as `salvage` does.
 *
 * @example
 * const noEnd = armour({ content: { note: "hello" } }).replace("-----END", "");
 * const [{ text, refusal }] = salvageUnread(noEnd);
 * fieldText(unarmour(text).content, "note"); // "hello"
 * refusal; // 0
 */
export function salvageUnread(input: ReadInput, options?: ReadOptions): (Salvaged & { refusal: number | undefined })[] {
  const settings = settingsOf(options, STREAMED_CONTENT_BYTES);
  const search = searchIn(input);
  if (search.finds.length === 0) return [];
  const verdicts = verdictsOf(input, settings);
  const faults = verdicts.map((verdict) => (typeof verdict === "string" ? undefined : verdict));
  const refusals = bodiesOfRefusals(search.text, search.finds, faults);

  const given = new Set([...verdicts, ...Array.from(refusals.keys(), ({ checksum }) => checksum)]);
  const unread = search.finds.filter(
    (find) => refusals.has(find) || (!given.has(find.checksum) && given.add(find.checksum)),
  );
  const indexes = unread.map((find) => refusals.get(find));
  return salvagedOf(unread, search).map((body, index) => ({ ...body, refusal: indexes[index] }));
}

/** For each message in turn, its checksum if it is read, and else why it is refused. No field is held. */
function verdictsOf(input: ReadInput, settings: Settings): (string | PlacedFault)[] {
  const verdicts: (string | PlacedFault)[] = [];
  const sink: MessageSink = {
    begin() {},
    field() {},
    data() {},
    end: (_head, _repairs, checksum) => verdicts.push(checksum),
    refuse: (fault) => verdicts.push(fault),
  };
  const reader = new MessageReader(sink, settings);
  try {
    reader.push(asPiece(input));
    reader.end();
    while (reader.step());
    return verdicts;
  } finally {
    reader.release();
  }
}
