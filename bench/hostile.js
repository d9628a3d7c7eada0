// Inputs made to exhaust a reader. The command must refuse each, and the aim is 5 s and 256 MiB.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { constants, deflateRawSync, deflateSync } from "node:zlib";
import { benchCost } from "./cost.js";
import { MiB, mailAndLogs, noise } from "./data.js";
import { armour, goal, memory, run, table, time } from "./measure.js";

function framed(label, body) {
  const lines = body.toString("base64").replace(/.{1,76}/g, "$&\n");
  return `-----BEGIN ${label}-----\n\n${lines}=${createHash("md5").update(body).digest("base64")}\n-----END ${label}-----\n`;
}

/** 20 GiB of zeros after `start`. */
function bomb(start) {
  const block = (bytes) => deflateRawSync(bytes, { finishFlush: constants.Z_FULL_FLUSH });
  const blocks = [Buffer.of(0x78, 0x9c), block(start), ...Array(1280).fill(block(Buffer.alloc(16 * MiB)))];
  return framed("COMPRESSED X", Buffer.concat(blocks));
}

const fill = (unit) => unit.repeat((50 * MiB) / unit.length);
const flood = (unit) => unit.repeat((20 * MiB) / unit.length);
const base64 = (text) =>
  Buffer.from(text)
    .toString("base64")
    .replace(/.{1,76}/g, "$&\n");
const BEGIN = "-----BEGIN X-----\n";
const END = "-----END X-----\n";
const CHECKSUM = `=${"A".repeat(22)}==`;
/** The sign of every wrapper, and of most other damage. */
const SIGNS = "=3D%41&amp;<br>\\n\x1b[m\u200b\f =\r\n> ";
const unproven = (body) => `> ${BEGIN}> A: ${SIGNS}\n>\n> ${body}${SIGNS}${CHECKSUM}${SIGNS}${END}`;

const INPUTS = {
  "a declared length of 1 TB": () => framed("X", Buffer.from("1\x001000000000000\0ab")),
  "a zlib bomb that declares 20 GiB": () => bomb(`1\0${20 * 2 ** 30}\0a`),
  "a zlib bomb of no records": () => bomb(""),
  "64 MiB of long names that differ at their ends": () => {
    const names = Array.from({ length: 4100 }, (_, index) => `16400\x000\0${String(index).padStart(16400, "x")}`);
    return framed("COMPRESSED X", deflateSync(names.join("")));
  },
  "an endless length": () => `${BEGIN}\n${fill(`${"OTk5".repeat(19)}\n`)}`,
  "an endless label": () => `-----BEGIN ${fill("x")}`,
  "an endless header": () => `${BEGIN}A: ${fill("x")}`,
  "endless headers": () => BEGIN + fill("A: x\n"),
  "500,000 BEGIN lines": () => BEGIN.repeat(500_000),
  "500,000 BEGINs on one line": () => BEGIN.replace("\n", " ").repeat(500_000),
  "500,000 joined BEGINs with tabs": () => "-----BEGIN\tX----- a\n".repeat(500_000),
  "500,000 BEGIN lines that look like headers": () => `a: ${BEGIN}b\n`.repeat(500_000),
  "500,000 blocks of other armour": () => `${BEGIN}MIIB\n-----END X-----\n`.repeat(500_000),
  "500,000 escaped BEGIN lines": () => BEGIN.replace("\n", "\\n").repeat(500_000),
  "20 MiB of blocks that show every sign and prove nothing": () => flood(unproven("MQAxAGFi")),
  "the same, of 500 KiB each": () => flood(unproven(`MQAxAGFi${SIGNS}`.repeat(13_000))),
  "the same, not starting like ours": () => flood(unproven("MIIBAAEC").replace(CHECKSUM, "=AAAA")),
  "20 MiB of quoted PEM blocks": () => flood(`> ${BEGIN}> ${"MIIB".repeat(16)}\r\n> AA==\r\n> ${END}`),
  "20 MiB of quoted blocks with a wrong checksum": () => flood(`> ${BEGIN}>\n> MQAxAGFi\n> ${CHECKSUM}\n> ${END}`),
  "20 MiB of other armour with a record in a later line": () => flood(`> ${BEGIN}> MIIB\n> MQAxAGFi\n> ${END}`),
  "20 MiB of escapes before END lines": () => flood(`${BEGIN}=${"%3D%0A&shy;".repeat(40)}\n${END}`),
  "20 MiB of END lines": () => flood(END),
  "20 MiB of BEGIN and END lines in turn": () => flood(BEGIN + END),
  "20 MiB of runs of BEGINs and runs of ENDs": () => flood(`a: ${BEGIN}`.repeat(50) + `a: ${END}`.repeat(50)),
  "one joined block of 20 MiB": () =>
    `${BEGIN} ${flood(`${"MQAx".repeat(19)} `)}${CHECKSUM} ${END}`.replaceAll("\n", ""),
  "one joined head of 20 MiB": () => `${BEGIN} ${flood("A: b c ")}${CHECKSUM} ${END}`.replaceAll("\n", ""),
  "20 MiB of BEGIN lines under Base64": () => base64(BEGIN.repeat((15 * MiB) / BEGIN.length)),
  "20 MiB of BEGIN and END lines under Base64": () => base64((BEGIN + END).repeat((15 * MiB) / 34)),
};
for (const unit of ["-", " ", "> ", "\r", "\\", "=", "E"]) {
  const name = `50 MiB of \`${JSON.stringify(unit)}\``;
  INPUTS[name] = () => fill(unit);
  INPUTS[`${name} after a BEGIN line`] = () => BEGIN + fill(unit);
  INPUTS[`${name} in a body`] = () => `${BEGIN}\nMQAxAGFiMQAxAGJiMQAxAGNiMQAxAGRi\n${fill(unit)}`;
}

export function benchHostile(path) {
  benchCost();
  const rows = Object.entries(INPUTS).map(([name, make]) => {
    writeFileSync(path("hostile"), make());
    // `decode` stops at the first refusal, and `verify` goes on to the end.
    const [decoding, verifying] = ["decode", "verify"].map((verb) =>
      run(["timeout", "600", ...armour, verb, path("hostile")], { status: 1 }),
    );
    const met = goal("5 s, 256 MiB", decoding.ms <= 5000 && decoding.mib <= 256);
    return [name, time(decoding.ms), memory(decoding), met, time(verifying.ms), memory(verifying)];
  });
  table(["Hostile input", "Refused in", "Peak memory", "Goal", "verify", "Its peak"], ...rows);
  benchSalvage(path);
}

const frameless = (size) =>
  framed("X", Buffer.concat([Buffer.from(`1\0${size}\0a`), noise(size)])).replace(/-----.*/g, "");
const falseChecksum = (_, index) => `MQAxAGFi\n=${createHash("md5").update(`${index}`).digest("base64")}\n`;

/** Each with the command's exit status. */
const WRECKS = {
  "a frameless body of 2 MiB": [() => frameless(2 * MiB), 0],
  "the same in JSON, folded at 80": [() => JSON.stringify(frameless(2 * MiB)).replace(/.{80}/g, "$&\n"), 0],
  "a short body after 16 MiB of mail and logs": [() => mailAndLogs(16 * MiB) + frameless(256), 0],
  "8 MiB of false openings": [() => "MQAxAGFi".repeat(MiB) + CHECKSUM, 1],
  "50,000 false checksums": [() => Array.from({ length: 50_000 }, falseChecksum).join(""), 1],
};

function benchSalvage(path) {
  const rows = Object.entries(WRECKS).map(([name, [make, status]]) => {
    writeFileSync(path("wreck"), make());
    const result = run([...armour, "salvage", path("wreck")], { status });
    return [name, time(result.ms), memory(result), goal("10 s, 256 MiB", result.ms <= 10_000 && result.mib <= 256)];
  });
  table(["Salvage", "Time", "Peak memory", "Goal"], ...rows);
}
