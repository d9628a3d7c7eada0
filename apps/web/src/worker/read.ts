import type { Reading } from "../data/findings.js";
import { withoutCopies } from "./copies.js";
import { gather, LIMITS } from "./gather.js";
import { addMendedTexts } from "./mended-text.js";

export async function read({ input, mendTypo }: { input: string | Uint8Array; mendTypo: boolean }): Promise<Reading> {
  const options = { ...LIMITS, mendTypo };
  const { findings, cutShort } = await gather(input, options);
  await addMendedTexts(findings, input, options);
  return { findings: withoutCopies(findings), cutShort };
}
