import type { Reading } from "../data/findings.js";
import { withContainer } from "./containers.js";
import { withoutCopies } from "./copies.js";
import { gather, LIMITS, type Request } from "./gather.js";
import { addMendedTexts } from "./mended-text.js";

export async function read(request: Request): Promise<Reading> {
  const options = { ...LIMITS, mendTypo: request.mendTypo };
  const { findings, cutShort } = await gather(request.input, options);
  await addMendedTexts(findings, request.input, options);
  return { ...(await withContainer(withoutCopies(findings), request)), cutShort };
}
