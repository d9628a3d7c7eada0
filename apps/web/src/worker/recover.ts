import { isArmourError, salvage } from "@armour/codec";
import { type Claim, claimants } from "../data/claims.js";
import type { Explanation, Recovery } from "../data/findings.js";
import { SALVAGE_BY_COMMAND } from "../data/limits.js";
import { fromFile } from "../data/source.js";
import { gather, LIMITS } from "./gather.js";
import { explain } from "./hints.js";

interface Search {
  input: string | Uint8Array;
  /** The checksums of the messages that were read. */
  known: Set<string>;
  /** One for each finding. */
  claims: Claim[];
}

const NO_ROOM: Explanation = {
  what: "There is more to recover than the page has room for.",
  advice: SALVAGE_BY_COMMAND,
};

/** The fields of each body that can be salvaged from the input, and was not read. */
export async function recover(search: Search): Promise<Recovery> {
  try {
    return await withFields(salvage(search.input), search);
  } catch (error) {
    if (!isArmourError(error, "LIMIT_EXCEEDED")) throw error;
    return { wrecks: [], obstacle: { ...explain(error), what: "The search for fields to recover was cut short." } };
  }
}

async function withFields(bodies: ReturnType<typeof salvage>, { input, known, claims }: Search): Promise<Recovery> {
  // As one text, so that the page's limits hold for them all together. Each gives one finding.
  const { findings, cutShort } = await gather(bodies.map(({ text }) => text).join(""), LIMITS);
  const unread = bodies.flatMap((body, index) => {
    const finding = findings[index];
    return finding?.type === "verified" && !known.has(finding.checksum) ? [{ ...body, fields: finding.fields }] : [];
  });
  const checksumLines = unread.map(({ line }) => line);
  const refusals = unread.length > 0 ? claimants(checksumLines, claims, textOf(input)) : [];
  const wrecks = unread.map((body, index) => ({ ...body, refusal: refusals[index] }));
  const tooLarge = cutShort || findings.some((each) => each.type === "refused" && each.code === "LIMIT_EXCEEDED");
  return { wrecks, obstacle: tooLarge ? NO_ROOM : undefined };
}

function textOf(input: string | Uint8Array): string {
  return typeof input === "string" ? input : fromFile(input).text;
}
