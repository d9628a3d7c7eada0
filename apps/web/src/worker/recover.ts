import { isArmourError, salvage } from "@armour/codec";
import type { Recovery } from "../data/findings.js";
import { type Explanation, explain, SALVAGE_BY_COMMAND } from "../data/hints.js";
import { gather, LIMITS } from "./gather.js";

const NO_ROOM: Explanation = {
  what: "There is more to recover than the page has room for.",
  advice: SALVAGE_BY_COMMAND,
};

/** The fields of each body that can be salvaged from `input`, but for those whose checksums are `known`. */
export async function recover({ input, known }: { input: string | Uint8Array; known: Set<string> }): Promise<Recovery> {
  try {
    return await withFields(salvage(input), known);
  } catch (error) {
    if (!isArmourError(error, "LIMIT_EXCEEDED")) throw error;
    return { messages: [], obstacle: { ...explain(error), what: "The search for fields to recover was cut short." } };
  }
}

async function withFields(bodies: ReturnType<typeof salvage>, known: Set<string>): Promise<Recovery> {
  // As one text, so that the page's limits hold for them all together. Each gives one finding.
  const { findings, cutShort } = await gather(bodies.map(({ text }) => text).join(""), LIMITS);
  const messages = bodies.flatMap((body, index) => {
    const finding = findings[index];
    return finding?.type === "verified" && !known.has(finding.checksum) ? [{ ...body, fields: finding.fields }] : [];
  });
  const tooLarge = cutShort || findings.some((each) => each.type === "refused" && each.code === "LIMIT_EXCEEDED");
  return { messages, obstacle: tooLarge ? NO_ROOM : undefined };
}
