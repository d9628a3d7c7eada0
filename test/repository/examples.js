// Runs and compiles examples. Starting a process is most of what one costs, so they share as few as they can.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { transformSync } from "esbuild";
import { expect, onTestFinished } from "vitest";
import { root } from "../../scripts/workspace.js";

/** Node would parse those certificates at every start. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Each match of `pattern` in a file's text, as its named groups and a `name` such as `docs-library-md-14`. */
function examplesOf(pattern, file, text) {
  return [...text.matchAll(pattern)].map(({ groups, index }) => {
    const line = text.slice(0, index).split("\n").length;
    return { ...groups, name: `${file.replace(/\W/g, "-")}-${line}` };
  });
}

/** A page's `js`, `ts` and `console` blocks. */
export const examplesInPage = (file, text) =>
  examplesOf(/^```(?<language>js|ts|console)\n(?<code>.*?)^```/gms, file, text);

/** A source file's `@example`s. In these, every comment after a statement is a result, with or without `=>`. */
export const examplesInComments = (file, text, imports = "") =>
  examplesOf(/@example\n(?<code>.*?)\*\//gs, file, text).map(({ name, code }) => ({
    name,
    language: "ts",
    code: imports + code.replace(/^ *\* ?/gm, "").replace(/; *\/\/ *(?:=> )?/g, "; // => "),
  }));

export const isScript = ({ language }) => language !== "console";

/** A script that starts with its name, as in `// table.mjs: …`, is saved for a later session to run. */
const NAMED = /^\/\/ (\w+\.mjs):/;

/** A session that uses one of these is left out where it is missing, except in the long tests. */
const MISSING = ["openssl", "age"].filter((tool) => !process.env.LONG_TESTS && spawnSync(tool, ["--version"]).error);

/** A folder in which our packages can be imported, and that has the command in bin/ and a copy of the samples. */
function workFolder() {
  const cwd = mkdtempSync(join(tmpdir(), "armour-docs-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  symlinkSync(join(root, "test/node_modules"), join(cwd, "node_modules"));
  cpSync(join(root, "samples"), join(cwd, "samples"), { recursive: true });
  mkdirSync(join(cwd, "bin"));
  const command = `#!/bin/sh\nexec '${process.execPath}' '${join(root, "apps/cli/dist/armour.cjs")}' "$@"\n`;
  writeFileSync(join(cwd, "bin/armour"), command, { mode: 0o755 });
  return cwd;
}

/** What the compiler has against these scripts. */
export function typeErrors(scripts) {
  const cwd = workFolder();
  for (const { name, code } of scripts) writeFileSync(join(cwd, `${name}.mts`), code);
  const typeRoots = [join(root, "packages/codec/node_modules/@types")];
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, module: "nodenext", target: "es2023" };
  const files = scripts.map(({ name }) => `${name}.mts`);
  const config = { compilerOptions: { ...compilerOptions, typeRoots, types: ["node"] }, files };
  writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify(config));
  const { stdout, stderr } = spawnSync("node_modules/.bin/tsc", { cwd, env, encoding: "utf8" });
  return `${stdout}${stderr}`.trimEnd().split("\n");
}

/** Runs them in order, in one new folder, and throws at the first that fails. */
export function runExamples(examples) {
  const cwd = workFolder();
  const waiting = [];
  for (const example of examples) {
    const file = NAMED.exec(example.code)?.[1];
    if (file) writeFileSync(join(cwd, file), example.code);
    else if (isScript(example)) waiting.push(example);
    else if (!MISSING.some((tool) => example.code.includes(` ${tool} `))) {
      runScripts(waiting.splice(0), cwd);
      runSession(example.code, cwd);
    }
  }
  runScripts(waiting, cwd);
}

function runScripts(scripts, cwd) {
  if (scripts.length === 0) return;
  for (const { name, language, code } of scripts) {
    const checked = code.replace(/^(\s*)(.+); \/\/ => (.+)$/gm, "$1assert.deepEqual($2, $3);");
    const script = language === "ts" ? transformSync(checked, { loader: "ts" }).code : checked;
    writeFileSync(join(cwd, `${name}.mjs`), `import assert from "node:assert/strict";\n${script}`);
  }
  writeFileSync(join(cwd, "all.mjs"), scripts.map(({ name }) => `await import("./${name}.mjs");\n`).join(""));
  const { status, stderr } = spawnSync(process.execPath, ["all.mjs"], { cwd, env, encoding: "utf8" });
  expect({ status, stderr }, stderr).toEqual({ status: 0, stderr: "" });
}

function runSession(session, cwd) {
  const PATH = join(cwd, "bin") + delimiter + env.PATH;
  const npmStart = 'npm() { [ "$1 $2 $3" = "start -s --" ] && shift 3 && armour "$@"; }';
  for (const [, command, output] of session.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const script = `exec 2>&1; ${npmStart}; ${command}`;
    const { stdout } = spawnSync("bash", ["-c", script], { cwd, env: { ...env, PATH }, encoding: "utf8" });
    expect(stdout.trimEnd(), command).toBe(output.trimEnd());
  }
}
