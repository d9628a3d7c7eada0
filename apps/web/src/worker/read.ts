import type { Finding, Reading, Refused } from "../data/findings.js";
import { withoutCopies } from "./copies.js";
import { gather, LIMITS } from "./gather.js";
import { CONTAINER_ADVICE } from "./hints.js";
import { addMendedTexts } from "./mended-text.js";

export async function read({ input, mendTypo }: { input: string | Uint8Array; mendTypo: boolean }): Promise<Reading> {
  const options = { ...LIMITS, mendTypo };
  const { findings, cutShort } = await gather(input, options);
  await addMendedTexts(findings, input, options);
  const messages = findings.filter((finding) => !blamesContainer(finding));
  return { findings: withoutCopies(messages), cutShort, container: findings.find(blamesContainer) };
}

/** The codec says so of each scrap that shows through. */
function blamesContainer(finding: Finding): finding is Refused {
  return finding.type === "refused" && finding.reason in CONTAINER_ADVICE;
}
