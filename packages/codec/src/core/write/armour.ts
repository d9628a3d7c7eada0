import type { JsonValue, Value } from "@armour/serializer";
import { platform } from "#platform";
import type { MessageInput } from "../message.js";
import { BodyWriter } from "./body.js";
import { BlockCutter, runJob } from "./deflate.js";
import { closing } from "./envelope.js";
import { linesLength } from "./lines.js";
import { type Plan, plan } from "./plan.js";
import { TextBuilder } from "./text-builder.js";

/**
 * The canonical text of a message, to be stored or sent as UTF-8. The same input gives the same text. Throws
 * `ArmourError` and nothing else.
 *
 * @example
 * const text = armour({ object: "NOTE", headers: { Version: 1 }, content: { key: Uint8Array.of(1, 2, 3) } });
 */
export function armour<Content = never, Headers = never>(
  message: MessageInput<Value | JsonValue, Content, Headers>,
): string {
  const planned = plan(message);
  const { label, opening, size, level } = planned;
  const binaryOpening = platform.textToBinary(opening);
  const text = new TextBuilder(binaryOpening, level === undefined ? linesLength(Math.ceil(size / 3) * 4) : 0);
  const body = new BodyWriter((base64) => text.addLines(base64));
  try {
    if (level === undefined) writeContent(planned, body);
    else writeCompressed(planned, level, body);
    const binary = text.finish(closing(label, body.end()));
    return binaryOpening === opening ? binary : opening + binary.slice(binaryOpening.length);
  } finally {
    body.release();
    text.wipe();
  }
}

function writeContent({ records }: Plan<never>, stage: BodyWriter | BlockCutter): void {
  for (const record of records) {
    stage.write(record.head());
    stage.write(record.value);
  }
}

function writeCompressed(planned: Plan<never>, level: number, body: BodyWriter): void {
  const cutter: BlockCutter = new BlockCutter(planned.size, level, (job) => {
    for (const bytes of runJob(job)) body.write(bytes);
    cutter.recycle(job);
  });
  try {
    writeContent(planned, cutter);
    cutter.end();
  } finally {
    cutter.wipe();
  }
}
