import { appendFileSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { MiB, noise, sourceText } from "./data.js";
import {
  armour,
  decode,
  encode,
  goal,
  here,
  median,
  memory,
  ROUNDS,
  race,
  run,
  same,
  table,
  time,
  times,
} from "./measure.js";

const loop = (verb, from, to) => [[process.execPath, here("loop.cjs"), verb, from, to], to];
const perl = (verb, from, to) => [["perl", here("command.pl"), verb, from, to], to];

/** Each side decodes what the other encoded, and must get the original back. */
export function benchCommand(path) {
  writeFileSync(path("random"), noise(64 * MiB));
  writeFileSync(path("source"), sourceText(64 * MiB));
  const rows = [];
  const limits = [];
  const row = (name, { ours, perl }, least) => {
    const ratio = perl.ms / ours.ms;
    const met = least ? goal(`${least}x`, ratio >= least) : "";
    rows.push([name, time(ours.ms), time(perl.ms), times(ratio), met, memory(ours), memory(perl)]);
  };
  for (const [kind, flags, encodeGoal, decodeGoal] of [
    ["random", [], 3, 4],
    ["source", ["-z"], 1.8, 1.8],
    ["random", ["-z"], 4],
  ]) {
    const [original, ours, perls] = [path(kind), path("ours.txt"), path("perl.txt")];
    const plain = flags.length === 0;
    const md5sum = [["md5sum", original]];
    const gpg = (verb, from, to) => [["gpg", "--batch", "--homedir", path(""), "-o", path(to), verb, from], path(to)];
    const contenders = { ours: encode(original, ours, ...flags), perl: perl(`encode${flags}`, original, perls) };
    const written = race(
      {
        ...contenders,
        ...(plain && {
          md5sum,
          loop: loop("encode", original, path("loop.txt")),
          gpg: gpg("--enarmor", original, "gpg.txt"),
        }),
      },
      ROUNDS,
    );
    const readers = { ours: decode(perls, path("ours.bin")), perl: perl("decode", ours, path("perl.bin")) };
    const read = race(
      {
        ...readers,
        ...(plain && {
          md5sum,
          loop: loop("decode", path("loop.txt"), path("loop.bin")),
          gpg: gpg("--dearmor", path("gpg.txt"), "gpg.bin"),
        }),
      },
      ROUNDS,
    );
    for (const output of ["ours.bin", "perl.bin", ...(plain ? ["loop.bin", "gpg.bin"] : [])])
      same(original, path(output));
    row(`64 MiB ${kind}, encode ${flags}`.trim(), written, encodeGoal);
    row("the same, decode", read, decodeGoal);
    const size = statSync(ours).size / statSync(perls).size;
    if (kind === "source")
      limits.push(["`encode -z` of source, size against Perl's", times(size), goal("1.03x", size <= 1.03)]);
    for (const [verb, result] of plain ? Object.entries({ encode: written, decode: read }) : []) {
      for (const [rival, name] of Object.entries({ loop: "the bare loop", md5sum: "md5sum", gpg: "gpg" })) {
        const ratio = result.ours.ms / result[rival].ms;
        const met = rival === "loop" ? goal("1.25x", ratio <= 1.25) : "";
        limits.push([`${verb}, time against ${name}'s ${time(result[rival].ms)}`, times(ratio), met]);
      }
    }
  }
  table(["Command, file to file", "Ours", "Perl", "Perl / ours", "Goal", "Our peak", "Perl's peak"], ...rows);
  table(["Comparison", "Ours / theirs", "Goal"], ...limits);
}

export function benchScale(path) {
  const rows = [];
  for (const [kind, flags, piece] of [
    ["random", [], noise(64 * MiB)],
    ["source", ["-z"], sourceText(64 * MiB)],
  ]) {
    const [small, large] = [1, 10].map((count) => {
      writeFileSync(path("big"), "");
      for (let index = 0; index < count; index++) appendFileSync(path("big"), piece);
      const steps = {
        encode: encode(path("big"), path("big.txt"), ...flags),
        decode: decode(path("big.txt"), path("big.bin")),
      };
      const results = race(steps, 3);
      same(path("big"), path("big.bin"));
      return results;
    });
    for (const verb of ["encode", "decode"]) {
      const [one, ten] = [small[verb], large[verb]];
      const met = goal("128 MiB", Math.max(one.mib, ten.mib) <= 128);
      rows.push([`${verb} ${kind} ${flags}`.trim(), memory(one), memory(ten), met, times(ten.ms / one.ms)]);
    }
  }
  table(["Growth", "Peak at 64 MiB", "Peak at 640 MiB", "Goal", "Time for 10x the data"], ...rows);
}

export function benchStartup(path) {
  writeFileSync(path("empty.cjs"), "");
  writeFileSync(path("small"), noise(256));
  race({ first: encode(path("small"), path("small.txt"), "-z") }, 1);
  writeFileSync(path("quoted.txt"), readFileSync(path("small.txt"), "latin1").replace(/^(?=.|\n)/gm, "> "));
  const { bare, ...commands } = race(
    {
      bare: [[process.execPath, path("empty.cjs")]],
      "--version": [[...armour, "--version"]],
      "encode -z, 256 bytes": encode(path("small"), path("small.txt"), "-z"),
      "the same, decode": decode(path("small.txt"), path("small.bin")),
      "the same, quoted": decode(path("quoted.txt"), path("quoted.bin")),
      "Perl's decode": perl("decode", path("small.txt"), path("perl.bin")),
    },
    41,
  );
  for (const output of ["small.bin", "quoted.bin", "perl.bin"]) same(path("small"), path(output));
  const row = ([name, { ms }]) => {
    const ratio = ms / bare.ms;
    return [name, time(ms), times(ratio), /Perl|quoted/.test(name) ? "" : goal("1.5x", ratio <= 1.5)];
  };
  table(["Start-up", "Time", `Against bare Node's ${time(bare.ms)}`, "Goal"], ...Object.entries(commands).map(row));
}

export function benchLibrary(path) {
  const codec = here("../packages/codec/dist/index.js");
  buildSync({ entryPoints: [codec], bundle: true, format: "esm", platform: "browser", outfile: path("portable.mjs") });
  const rows = [];
  const mending = [];
  for (const [name, fields, size, compress, calls, rounds, writeGoal, readGoal] of [
    ["256 bytes", 1, 256, 0, 20_000, 15, 1.5, 1.5],
    ["256 bytes, compressed", 1, 256, 1, 10_000, 15, 1.5, 1.5],
    ["16 MiB", 1, 16 * MiB, 0, 1, 9, 1.25, 1.25],
    ["100,000 fields", 100_000, 32, 0, 1, 3, 1, 20],
  ]) {
    writeFileSync(path("noise"), noise(fields * size));
    const args = [path("noise"), fields, size, compress, calls, rounds, path("library.txt")].map(String);
    const perls = run(["perl", here("library.pl"), ...args]);
    const [ours, portable] = [codec, path("portable.mjs")].map((file) =>
      run([process.execPath, here("library.js"), file, ...args]),
    );
    for (const [verb, least] of Object.entries({ write: writeGoal, read: readGoal })) {
      const [perlMs, ourMs, portableMs] = [perls, ours, portable].map(({ stdout }) =>
        median(JSON.parse(stdout)[`${verb}s`]),
      );
      const first = ({ stdout }) => JSON.parse(stdout)[`${verb}s`][0];
      const ratio = perlMs / ourMs;
      const peaks = `${memory(ours)}, ${memory(perls)}`;
      rows.push([
        `${name}, ${verb}`,
        time(ourMs),
        time(perlMs),
        times(ratio),
        goal(`${least}x`, ratio >= least),
        calls === 1 ? times(first(perls) / first(ours)) : "",
        times(perlMs / portableMs),
        peaks,
      ]);
    }
    if (size !== 256 || compress) continue;
    const mendMs = ({ stdout }) => median(JSON.parse(stdout).mends);
    mending.push([name, time(mendMs(ours)), times(mendMs(ours) / median(JSON.parse(ours.stdout).reads))]);
  }
  table(
    ["Library", "Ours", "Perl", "Perl / ours", "Goal", "First call", "Perl / portable", "Peak: ours, Perl's"],
    ...rows,
  );
  table(["Library, mending a quoted message", "Time", "Against clean"], ...mending);
}
