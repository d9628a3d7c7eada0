// `armour rsa verify`: whether a signature matches, in which dialect, and if it does not, what would have.
import type { Message } from "@armour/codec";
import type { Dialect, SignatureOptions } from "@armour/crypt-rsa";
import { Input } from "../input/input.js";
import { toJson } from "../json/write.js";
import { printAndGoOn } from "../output/output.js";
import { receiveOne } from "../read/one.js";
import { BAD_MESSAGE, codeOf, Failure, place } from "../system/failure.js";
import { paint, STDOUT, visible } from "../system/terminal.js";
import { mayBeBlocks, withBare } from "./bare.js";
import { DIALECTS, DIGESTS } from "./choices.js";
import { blaming, readWithin } from "./layer.js";
import { armouredEvents, gathering } from "./messages.js";
import { blockBytesOf, type Flags, type Tools, toolsFor } from "./tools.js";

type Signature = Message | Buffer;

/** Each way hashes the data again, so past this size a hint is not worth the wait. */
const MOST_TO_TRY_AGAIN = 64 * 1024 * 1024;

/** Every way in which Crypt::RSA signs. */
const WAYS: SignatureOptions[] = [
  ...DIALECTS.map((dialect) => ({ scheme: "pss" as const, dialect })),
  ...DIGESTS.map((digest) => ({ scheme: "pkcs1v15" as const, digest })),
];

export async function verify(file = "-", flags: Flags<SignatureOptions> & { signature: string }): Promise<void> {
  const tools = await toolsFor<SignatureOptions>(flags, [flags.signature, file], "any");
  const [signed, input] = [new Input(flags.signature), new Input(file)];
  const tell = (ok: boolean, dialect?: Dialect): void => {
    if (flags.json) printAndGoOn(`${toJson({ file: input.name, ok, dialect })}\n`);
    else if (ok) printAndGoOn(`${visible(input.name)}: ${paint("green", "OK", STDOUT)}: the signature matches\n`);
  };
  async function check(signature: Signature, line?: number): Promise<void> {
    const data = await readWithin(input, "the data", tools.layer.LIMITS.signedData);
    const holds = (way: SignatureOptions): boolean =>
      tools.layer.verify(data, signature, tools.key, { ...way, armour: !flags.bare });
    const way = await blaming(place(signed.name, line), () => waysAskedFor(tools.options).find(holds));
    if (way) return tell(true, way.dialect);
    const hint = lengthHint(tools, signature) ?? otherWayHint(data.length <= MOST_TO_TRY_AGAIN ? holds : undefined);
    throw new Failure(BAD_MESSAGE, `${input.name}: the signature does not match`, hint);
  }
  try {
    if (flags.bare) return await withBare(tools, signed, check);
    const events = armouredEvents(tools, signed, flags, "rsa verify -k KEY --signature - DATA");
    await receiveOne(events, signed, flags, gathering(tools, signed, check));
  } catch (error) {
    if (error instanceof Failure && error.status === BAD_MESSAGE) tell(false);
    throw error;
  }
}

function waysAskedFor({ scheme = "pss", digest = "sha1", dialect }: SignatureOptions): SignatureOptions[] {
  const ways = WAYS.filter((way) => way.scheme === scheme);
  return ways.filter((way) => (scheme === "pss" ? way.dialect === (dialect ?? way.dialect) : way.digest === digest));
}

function lengthHint(tools: Tools, signature: Signature): string | undefined {
  const size = blockBytesOf(tools.key);
  const fits = Buffer.isBuffer(signature)
    ? mayBeBlocks(tools, signature, 1)
    : signature.content.get("Signature")?.length === size;
  return fits
    ? undefined
    : `its length is not the key's, ${size} bytes: it is cut short or padded, or another key made it`;
}

/** A forger would choose the weakest way, so one that matches is only named. */
function otherWayHint(holds: ((way: SignatureOptions) => boolean) | undefined): string {
  const changed = "the data was changed, if only in its line ends or its encoding, or it was signed with another key";
  if (!holds) return `${changed}, --scheme, --digest or --dialect`;
  const way = WAYS.find((each) => {
    try {
      return holds(each);
    } catch (error) {
      if (codeOf(error) === "OTHER_SCHEME") return false;
      throw error;
    }
  });
  if (!way) return changed;
  const flags = Object.entries(way).map(([name, value]) => `--${name} ${value}`);
  return `it matches with ${flags.join(" ")}; give those if that is how the signer signs`;
}
