// A folder of small records, as a Perl system leaves them, read in one run.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { armour as write } from "../packages/codec/dist/index.js";
import { noise } from "./data.js";
import { armour, goal, here, median, memory, ROUNDS, run, table, time, times } from "./measure.js";

const COUNT = 3000;
const KEY_BYTES = 256;
/** Of each thousand, one is cut short. */
const isCut = (index) => index % 1000 === 500;

/** Gives the paths, and for each good record the line that `summaryOf` must come to. */
function writeRecords(folder) {
  mkdirSync(folder);
  const keys = noise(COUNT * KEY_BYTES);
  const [files, expected] = [[], []];
  for (let index = 0; index < COUNT; index++) {
    const key = keys.subarray(index * KEY_BYTES, (index + 1) * KEY_BYTES);
    const content = { id: String(index), key };
    const text = write({ object: "RECORD", headers: { Version: "1" }, content, compress: index % 2 === 0 });
    const file = `${folder}/${index}.asc`;
    writeFileSync(file, isCut(index) ? text.slice(0, 200) : text);
    files.push(file);
    if (!isCut(index)) expected.push(`${file} ${index} ${key.toString("base64")}`);
  }
  return { files, expected };
}

function summaryOf(json) {
  const { file, content } = JSON.parse(json);
  return `${file} ${content.id.text} ${content.key.base64}`;
}

export function benchFiles(path) {
  const { files, expected } = writeRecords(path("records"));
  const linesOf = (stdout) => stdout.trimEnd().split("\n");
  const hasEveryRecord = (stdout) => linesOf(stdout).map(summaryOf).join() === expected.join();
  const hasEveryVerdict = (stdout) =>
    linesOf(stdout).filter((line) => line.includes(": OK")).length === expected.length;
  const hasEveryFolder = () =>
    readdirSync(path("out")).length === expected.length && `${readFileSync(path("out/7-1/id"))}` === "7";
  const job = (name, command, isRight, against, most) => ({ name, command, isRight, against, most, runs: [] });
  const verify = job("`verify`", [...armour, "verify"], hasEveryVerdict);
  const json = job("`decode --each --json`", [...armour, "decode", "--each", "--json"], hasEveryRecord, verify, 2);
  const jobs = [
    verify,
    json,
    job("A Perl loop that prints JSON", ["perl", here("files.pl")], hasEveryRecord, verify),
    job("`decode --each -d`", [...armour, "decode", "--each", "-d", path("out")], hasEveryFolder, json, 2),
  ];
  for (let round = 0; round < ROUNDS; round++) {
    rmSync(path("out"), { recursive: true, force: true });
    for (const { name, command, isRight, runs } of jobs) {
      const { ms, mib, stdout } = run([...command, ...files], { status: 1 });
      if (!isRight(stdout)) throw new Error(`the output of ${name} is wrong`);
      runs.push({ ms, mib });
    }
  }
  const medianOf = ({ runs }, key) => median(runs.map((each) => each[key]));
  const row = (job) => {
    const ratio = job.against && medianOf(job, "ms") / medianOf(job.against, "ms");
    const compared = ratio ? `${times(ratio)} ${job.against.name}` : "";
    const met = job.most ? goal(`${job.most}x`, ratio <= job.most) : "";
    return [job.name, time(medianOf(job, "ms")), compared, met, memory({ mib: medianOf(job, "mib") })];
  };
  table(["3,000 files of one message, three of them cut", "Time", "Against", "Goal", "Peak"], ...jobs.map(row));
}
