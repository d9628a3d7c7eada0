import { isArmourError, type Salvaged, salvageUnread } from "@armour/codec";
import type { Explanation, Recovery } from "../data/findings.js";
import { SALVAGE_BY_COMMAND } from "../data/limits.js";
import { gather, LIMITS, type Request } from "./gather.js";
import { explain } from "./hints.js";

const NO_ROOM: Explanation = {
  what: "There is more to recover than the page has room for.",
  advice: SALVAGE_BY_COMMAND,
};

/** The fields of each body that can be salvaged from the input, and is not read. */
export async function recover({ input, mendTypo }: Request): Promise<Recovery> {
  try {
    // A body comes once for each refused copy of its message.
    const bodies = new Map(salvageUnread(input, { ...LIMITS, mendTypo }).map((body) => [body.text, body]));
    return await withFields([...bodies.values()]);
  } catch (error) {
    if (!isArmourError(error, "LIMIT_EXCEEDED")) throw error;
    return { wrecks: [], obstacle: { ...explain(error), what: "The search for fields to recover was cut short." } };
  }
}

async function withFields(bodies: Salvaged[]): Promise<Recovery> {
  // As one text, so that the page's limits hold for them all together. Each gives one finding.
  const { findings, cutShort } = await gather(bodies.map(({ text }) => text).join(""), LIMITS);
  const wrecks = bodies.flatMap(({ line, text }, index) => {
    const finding = findings[index];
    return finding?.type === "verified" ? [{ line, text, fields: finding.fields }] : [];
  });
  const tooLarge = cutShort || findings.some((each) => each.type === "refused" && each.code === "LIMIT_EXCEEDED");
  return { wrecks, obstacle: tooLarge ? NO_ROOM : undefined };
}
