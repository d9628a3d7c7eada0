// Runs the manual, and the examples in doc comments. `js` and `ts` blocks must compile as strict TypeScript, and
// `expression; // => value` is checked as they run. In `console` blocks, each `$ ` line is run and must print the
// lines under it. `sh` blocks install and build, which the release checks cover.
import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { layers, manifestOf, root } from "../../scripts/workspace.js";

const pages = [
  "README.md",
  ...layers.map((layer) => `${layer}/README.md`),
  ...readdirSync(join(root, "docs"))
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
].map((page) => [page, readFileSync(join(root, page), "utf8")]);

const blocksOf = (text) => [...text.matchAll(/^```(js|ts|console)\n(.*?)^```/gms)];

/** A folder in which our packages can be imported, and that has a copy of the samples. */
function workFolder() {
  const cwd = mkdtempSync(join(tmpdir(), "armour-docs-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  symlinkSync(join(root, "test/node_modules"), join(cwd, "node_modules"));
  cpSync(join(root, "samples"), join(cwd, "samples"), { recursive: true });
  return cwd;
}

/** What the compiler has against these scripts. */
function typeErrors(scripts, cwd) {
  const files = scripts.map((_, index) => `example-${index + 1}.mts`);
  for (const [index, file] of files.entries()) writeFileSync(join(cwd, file), scripts[index]);
  const typeRoots = [join(root, "packages/codec/node_modules/@types")];
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, module: "nodenext", target: "es2023" };
  const config = { compilerOptions: { ...compilerOptions, typeRoots, types: ["node"] }, files };
  writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify(config));
  const { status, stdout, stderr } = spawnSync("node_modules/.bin/tsc", { cwd, encoding: "utf8" });
  return status === 0 ? "" : `exit ${status}: ${stdout}${stderr}`;
}

function runScript(code, language, cwd) {
  const checked = code.replace(/^(\s*)(.+); \/\/ => (.+)$/gm, "$1assert.deepEqual($2, $3);");
  const script = language === "ts" ? transformSync(checked, { loader: "ts" }).code : checked;
  writeFileSync(join(cwd, "example.mjs"), `import assert from "node:assert/strict";\n${script}`);
  const { status, stderr } = spawnSync(process.execPath, ["example.mjs"], { cwd, encoding: "utf8" });
  expect({ status, stderr }, code).toEqual({ status: 0, stderr: "" });
}

function runSession(session, cwd) {
  const armour = `armour() { '${process.execPath}' node_modules/@armour/cli/dist/armour.cjs "$@"; }`;
  const npmStart = 'npm() { [ "$1 $2 $3" = "start -s --" ] && shift 3 && armour "$@"; }';
  for (const [, command, output] of session.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const { stdout } = spawnSync("bash", ["-c", `exec 2>&1; ${armour}; ${npmStart}; ${command}`], {
      cwd,
      encoding: "utf8",
    });
    expect(stdout.trimEnd(), command).toBe(output.trimEnd());
  }
}

test.each(pages.filter(([, text]) => blocksOf(text).length > 0))("the examples in %s compile and work", (_, text) => {
  const cwd = workFolder();
  const scripts = [];
  for (const [, language, code] of blocksOf(text)) {
    if (language === "console") runSession(code, cwd);
    else {
      runScript(code, language, cwd);
      scripts.push(code);
    }
  }
  if (scripts.length > 0) expect(typeErrors(scripts, cwd)).toBe("");
});

test("the manual's server refuses what is too long, too large, too slow or damaged", () => {
  const [, , recipe] = blocksOf(readFileSync(join(root, "docs/library.md"), "utf8")).find(([block]) =>
    block.includes("createServer"),
  );
  const trials = `
    const { request } = await import("node:http");
    const post = (body, ends = true) => new Promise((resolve, reject) => {
      const upload = request(url, { method: "POST" }, (answer) => resolve(answer.resume().statusCode));
      upload.on("error", reject).write(body);
      if (ends) upload.end();
    });
    const good = armour({ content: { report: "all is well" } });
    await post(" ".repeat(MAX_INPUT_BYTES + 1), false); // => 413
    await post(armour({ content: { report: new Uint8Array(50_000_000) }, compress: true })); // => 413
    await post(good.slice(0, 40), false); // => 408
    await post(good.slice(0, 40)); // => 400
    await post(good.replaceAll("\\n", "\\r\\n")); // => 400
    await post(good); // => 200
    server.close();`;
  const impatient = recipe.replace("TIMEOUT_MS = 10_000", "TIMEOUT_MS = 1500");
  runScript(impatient.replace("server.close();", trials), "js", workFolder());
});

test("an example that only strictness forbids would be caught", () => {
  const careless = 'import { Armour } from "@armour/codec";\nnew Armour().lastError.code;';
  expect(typeErrors([careless], workFolder())).toMatch(/possibly 'undefined'/);
});

const libraries = layers.filter((layer) => layer.startsWith("packages/"));

test.each(libraries)("the examples in the doc comments of %s compile and work", async (layer) => {
  const { name } = manifestOf(layer);
  const imports = `import { ${Object.keys(await import(name))} } from "${name}";\n`;
  const scripts = readdirSync(join(root, layer, "src"), { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) => [...readFileSync(join(root, layer, "src", file), "utf8").matchAll(/@example\n(.*?)\*\//gs)])
    .map(([, example]) => imports + example.replace(/^ *\* ?/gm, ""));
  expect(scripts.length).toBeGreaterThan(1);
  const cwd = workFolder();
  for (const script of scripts) runScript(script, "ts", cwd);
  expect(typeErrors(scripts, cwd)).toBe("");
});

test.each(pages)("%s links to what exists, and fetches nothing of ours from a registry", (page, text) => {
  const links = [...text.matchAll(/\]\(([^)#:]+)(?:#[^)]*)?\)/g)].map(([, link]) => link);
  expect(links.filter((link) => !existsSync(join(root, dirname(page), link)))).toEqual([]);
  expect(text).not.toMatch(/\b(?:install|add|npx|dlx)(?: -\S+)* @armour\//);
});

test("the manual lists every reason that an error can have", () => {
  const source = readFileSync(join(root, "packages/codec/src/errors.ts"), "utf8");
  const reasons = [.../type ErrorReason =.*?";/s.exec(source)[0].matchAll(/\| "(.+?)"/g)].map(([, reason]) => reason);
  const manual = readFileSync(join(root, "docs/format.md"), "utf8");
  expect(reasons).toContain("bad-argument");
  expect(reasons.filter((reason) => !manual.includes(`\`${reason}\``))).toEqual([]);
});
