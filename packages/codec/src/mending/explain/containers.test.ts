import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { randomFrom } from "../../../test/support/random.js";
import { CLEAN, refusal } from "../../../test/support/reading.js";
import { armour, unarmour, unarmourStream } from "../../index.js";

const SPOILT = CLEAN.replace(/^=.{4}/m, "=AAAA");

async function refusalByteByByte(bytes) {
  const pieces = Array.from(bytes, (byte) => Uint8Array.of(byte));
  for await (const { error } of unarmourStream(pieces, { keepGoing: true })) if (error) return error;
}

test.for([
  ["gzip", "gzip-data"],
  ["bzip2", "bzip2-data"],
  ["xz", "xz-data"],
  ["zstd", "zstd-data"],
  ["zip -q - -", "zip-archive"],
  ["xxd", "xxd-dump"],
  ["hexdump -C", "hex-dump"],
  ["od -tx1", "hex-dump"],
  ["xxd -p -u", "hex-text"],
  ["xxd -i", "hex-text"],
  ["od -An -v -tx1", "hex-text"],
])("what `%s` makes of a message is refused as %s, however it is cut", async ([command, reason], { skip }) => {
  const [program, ...flags] = command.split(" ");
  const { error, stdout } = spawnSync(program, flags, { input: CLEAN.repeat(3) });
  skip(error !== undefined, `${program} is not installed`);
  expect(refusal(stdout)).toMatchObject({ code: "NO_MESSAGE", reason });
  expect(await refusalByteByByte(stdout)).toMatchObject({ code: "NO_MESSAGE", reason });
});

test("scraps that show through a container are blamed on it, and no typo is suspected", async () => {
  const long = armour({ content: { a: randomFrom(1).bytes(200_000) } });
  const short = armour({ content: { a: "b" } }).replace("AGFi", "AGFj");
  expect(refusal(gzipSync(long, { level: 0 })).reason).toBe("gzip-data");
  const error = await refusalByteByByte(gzipSync(short, { level: 0 }));
  expect([error.code, error.reason, error.mayBeTypo]).toEqual(["NO_MESSAGE", "gzip-data", undefined]);
});

test("a whole message that shows through is read, and held to the limits", () => {
  const stored = gzipSync(CLEAN, { level: 0 });
  expect(unarmour(stored).content).toEqual(unarmour(CLEAN).content);
  expect(refusal(stored, { maxContentBytes: 1 }).reason).toBe("content-too-long");
});

test.each([
  ["prose after a hash", `${"5e".repeat(20)}\nis the hash of the release`, "no-begin-line"],
  ["a damaged message after much hex", `${"5e".repeat(200)}\n${SPOILT}`, "checksum-mismatch"],
])("hex is not blamed for %s", (_, text, reason) => {
  expect(refusal(text).reason).toBe(reason);
});
