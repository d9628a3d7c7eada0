import { toError } from "../errors.js";
import type { MessageInput } from "../message.js";
import { BodyWriter, linesAsText } from "./body.js";
import { BlockCutter, runJob } from "./deflate.js";
import { closing } from "./frame.js";
import { type Plan, plan } from "./plan.js";

// V8's limit, the lowest of the engines, so that every runtime refuses the same messages.
const MAX_STRING_LENGTH = 2 ** 29 - 24;

/** The canonical text of a message. The same input gives the same text. Throws `ArmourError` and nothing else. */
export function armour(message: MessageInput): string {
  const planned = plan(message);
  if (planned.level === undefined) checkLength((planned.size / 57) * 77);
  let text = planned.opening;
  const body = new BodyWriter((base64) => {
    const lines = linesAsText(base64);
    checkLength(text.length + lines.length + planned.label.length + 64);
    text += lines;
  });
  try {
    if (planned.level === undefined) writeContent(planned, body);
    else writeCompressed(planned, planned.level, body);
    const checksum = body.end();
    return text + closing(planned.label, checksum);
  } finally {
    body.release();
  }
}

function writeContent({ records }: Plan<never>, stage: BodyWriter | BlockCutter): void {
  for (const { head, value } of records) {
    stage.write(head);
    stage.write(value);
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

function checkLength(length: number): void {
  if (length <= MAX_STRING_LENGTH) return;
  throw toError({ code: "LIMIT_EXCEEDED", message: "the text is too long for a JavaScript string; use armourStream" });
}
