import { armour, isArmourError, type ReadOptions, repairStream } from "@armour/codec";
import { textOf } from "../encoding.js";
import type { Finding, Proven } from "./read.js";

/** Gives each message with repairs its canonical text. */
export async function addMendedTexts(
  findings: Finding[],
  input: string | Uint8Array,
  options: ReadOptions,
): Promise<void> {
  const last = findings.findLastIndex((finding) => finding.type === "verified" && finding.repairs.length > 0);
  const texts = repairedTexts(input, options);
  for (const finding of findings.slice(0, last + 1)) {
    if (finding.type === "refused") {
      await texts.return(undefined);
      continue;
    }
    const { value } = await texts.next();
    if (finding.repairs.length > 0) finding.mendedText = value ?? (await writtenAgain(finding));
  }
}

/** The text of each message with its body as it was sent, up to the first that is refused. */
async function* repairedTexts(input: string | Uint8Array, options: ReadOptions): AsyncGenerator<string, undefined> {
  const body: string[] = [];
  try {
    for await (const event of repairStream(input, options)) {
      if (event.type === "unproven-body") body.push(textOf(event.text));
      else yield textOf(event.opening) + body.splice(0).join("") + textOf(event.closing);
    }
  } catch (error) {
    if (!isArmourError(error)) throw error;
  }
}

/** For a message after a refused one. A compressed body may come out differently, with the same fields in it. */
async function writtenAgain({ object, compress, headers, fields }: Proven): Promise<string | undefined> {
  const content = new Map<string, ArrayBuffer>();
  for (const { name, pieces } of fields) content.set(name, await new Blob(pieces).arrayBuffer());
  try {
    return armour({ object, compress, headers, content });
  } catch (error) {
    if (!isArmourError(error)) throw error;
    return undefined;
  }
}
