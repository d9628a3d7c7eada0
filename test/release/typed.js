import { readFileSync } from "node:fs";
import { expect } from "vitest";

const PROGRAM = readFileSync(new URL("typed.mts", import.meta.url), "utf8");

const SEEN = {
  blob: "hinge",
  response: "hinge",
  digestSize: 32,
  allSize: 8,
  sizes: [5, 1, 2],
  byHand: ["shared"],
  json: {
    object: "PART",
    compress: false,
    headers: { Version: "2" },
    content: { name: { text: "hinge" }, count: { text: "4" }, photo: { base64: "AP8=" } },
  },
  jsonWritesTheSame: true,
  jsonValues: { a: { text: "b" }, c: { text: "d" } },
  fromArrayBuffer: 1,
  streamWritesTheSame: true,
  streamedSize: 8,
  repairWritesTheSame: true,
  each: [
    [1, "CHECKSUM_FAILED"],
    [7, "PART"],
  ],
  codes: ["NO_MESSAGE", false],
  perlField: "7",
  perlLabel: "-----BEGIN COMPRESSED ROW-----",
  perlError: ["BREACHED_ARMOUR", "number"],
  wiped: ["caught", 0, 0],
  fields: ["hinge", "7"],
  fieldSize: 2,
  guessed: [],
  handler: true,
  coreEvent: "verified",
  core: ["4", "NOT_CANONICAL"],
};

/** Compiles typed.mts with the command `tsc`, in a project that has the codec as the package `name`, and runs it. */
export async function expectTypedProgram({ run, write }, name, tsc) {
  write("typed.mts", PROGRAM.replaceAll("@armour/codec", name));
  for (const [module, moduleResolution] of [
    ["nodenext", "nodenext"],
    ["esnext", "bundler"],
  ]) {
    const compilerOptions = { module, moduleResolution, target: "es2022", strict: true, declaration: true, types: [] };
    write("tsconfig.json", { compilerOptions, files: ["typed.mts"] });
    expect(await run(...tsc)).toBe("");
    expect(JSON.parse(await run("node", "typed.mjs"))).toEqual(SEEN);
  }
}
