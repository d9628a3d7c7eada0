// Input that is no plain text: an archive, a dump, or some other binary file.
import { isBinary } from "../data/binary.js";
import type { Explanation, Finding, Reading, Refused } from "../data/findings.js";
import { gather, type Request } from "./gather.js";
import { CONTAINER_ADVICE } from "./hints.js";
import { recover } from "./recover.js";

/** Enough for the signature of any archive, and too little to be taken for hex. */
const SIGNATURE_BYTES = 8;
const MAY_HOLD_MORE = "Only what it stores uncompressed is shown, so it may hold more messages.";
const PARTLY_TEXT: Explanation = {
  what: `This is an archive or some other binary file. ${MAY_HOLD_MORE}`,
  advice: "Unpack it first, or open it with its own program and paste the text here.",
};
const NOT_TEXT: Explanation = {
  what: "This file is not text, and no message stands in it.",
  advice: "Unpack an archive first. From a picture or a document, copy or type the text. To armour it, choose Write.",
};

/** Takes out the refusals that the kind of input explains, and names that kind. */
export async function withContainer(all: Finding[], request: Request): Promise<Omit<Reading, "cutShort">> {
  const findings = all.filter((finding) => !blamesContainer(finding));
  const archive = findings.length > 0 ? await archiveOf(request) : undefined;
  if (archive) return { findings, container: { what: `This is an archive. ${MAY_HOLD_MORE}`, advice: archive.advice } };
  const container = all.find(blamesContainer);
  if (container || typeof request.input === "string" || !isBinary(request.input)) return { findings, container };
  if (await showsMessage(findings, request)) return { findings, container: PARTLY_TEXT };
  return { findings: [], container: NOT_TEXT };
}

/** The codec says so of each scrap that shows through. */
function blamesContainer(finding: Finding): finding is Refused {
  return finding.type === "refused" && finding.reason in CONTAINER_ADVICE;
}

/** The codec names an archive only in a refusal, so it is given the start alone, which holds no message. */
async function archiveOf({ input }: Request): Promise<Refused | undefined> {
  const { findings } = await gather(input.slice(0, SIGNATURE_BYTES), {});
  return findings.find(blamesContainer);
}

/** A database or a core dump can hold a message, or a wreck of one. */
async function showsMessage(findings: Finding[], request: Request): Promise<boolean> {
  if (findings.some((finding) => finding.type === "verified" || finding.code !== "NO_MESSAGE")) return true;
  const { wrecks, obstacle } = await recover(request);
  return wrecks.length > 0 || obstacle !== undefined;
}
