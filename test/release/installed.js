// What a project must be able to do, however it got the packages.
import { join } from "node:path";
import { expect } from "vitest";
import { root } from "../../scripts/workspace.js";
import { ROUND_TRIP } from "./programs.js";
import { tool } from "./sandbox.js";
import { expectTypedProgram } from "./typed.js";

export const NPMS = ["npm@11", "npm@12"];
export const MAN_PAGE = /^ARMOUR\(1\).*--mend-typo/ms;

export async function expectLibrary(user, name) {
  const { run, write } = user;
  write("import.mjs", `import { armour, unarmour } from "${name}"; ${ROUND_TRIP}`);
  write("require.cjs", `const { armour, unarmour } = require("${name}"); ${ROUND_TRIP}`);
  expect([await run("node", "import.mjs"), await run("node", "require.cjs")]).toEqual(["98\n", "98\n"]);
  await expectTypedProgram(user, name, [tool("tsc")]);
}

/** `man` finds a page beside the commands on the PATH. */
export async function expectManPage({ path, run }) {
  const page = await run("bash", "-c", 'unset MANPATH; PATH="$0:$PATH"; man -w armour && man armour', path("bin"));
  expect(page).toContain(path(""));
  expect(page).toMatch(MAN_PAGE);
}

export async function expectCommand({ run }, command) {
  expect(await run("bash", "-c", `set -o pipefail; echo hello | ${command} encode -z | ${command} decode`)).toBe(
    "hello\n",
  );
}

const SAMPLES = join(root, "samples");
export const DECRYPT = ["rsa", "decrypt", "-k", join(SAMPLES, "shop.private"), join(SAMPLES, "order.asc")];

/** A typed program with the layer, which is the package `name`. */
export async function expectRsaLibrary({ run, write }, name) {
  write(
    "rsa.mts",
    `import { readFileSync } from "node:fs";
    import { type CipherOptions, decrypt, encrypt, readKey } from "${name}";
    const key = readKey(readFileSync(process.argv[2]));
    const options: CipherOptions = { scheme: "pkcs1v15" };
    const [text, bare]: [string, Uint8Array] = [encrypt("hinge", key, options), encrypt("x", key, { armour: false })];
    console.log(new TextDecoder().decode(decrypt(text, key, options)), bare.length);`,
  );
  const typeRoots = join(root, "packages/crypt-rsa/node_modules/@types");
  await run(tool("tsc"), "--ignoreConfig", "--strict", "--module", "nodenext", "--typeRoots", typeRoots, "rsa.mts");
  expect(await run("node", "rsa.mjs", join(SAMPLES, "shop.private"))).toBe("hinge 128\n");
}
