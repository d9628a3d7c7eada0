// Runs the manual. In `js` blocks, `expression; // => value` is checked. In `console` blocks, each `$ ` line is run
// and must print the lines under it. `sh` blocks install and build, which the release checks cover.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { layers, root } from "../../scripts/workspace.js";

const pages = [
  "README.md",
  ...layers.map((layer) => `${layer}/README.md`),
  ...readdirSync(join(root, "docs")).map((file) => `docs/${file}`),
].map((page) => [page, readFileSync(join(root, page), "utf8")]);

const blocksOf = (text) => [...text.matchAll(/^```(js|console)\n(.*?)^```/gms)];

function runScript(code, cwd) {
  const checked = code.replace(/^(\s*)(.+); \/\/ => (.+)$/gm, "$1assert.deepEqual($2, $3);");
  writeFileSync(join(cwd, "example.mjs"), `import assert from "node:assert/strict";\n${checked}`);
  const { status, stderr } = spawnSync(process.execPath, ["example.mjs"], { cwd, encoding: "utf8" });
  expect({ status, stderr }, code).toEqual({ status: 0, stderr: "" });
}

function runSession(session, cwd) {
  const armour = `armour() { '${process.execPath}' node_modules/@armour/cli/dist/armour.cjs "$@"; }`;
  for (const [, command, output] of session.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const { stdout } = spawnSync("bash", ["-c", `exec 2>&1; ${armour}; ${command}`], { cwd, encoding: "utf8" });
    expect(stdout.trimEnd(), command).toBe(output.trimEnd());
  }
}

test.each(pages.filter(([, text]) => blocksOf(text).length > 0))("the examples in %s work", (_, text) => {
  const cwd = mkdtempSync(join(tmpdir(), "armour-docs-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  symlinkSync(join(root, "test/node_modules"), join(cwd, "node_modules"));
  for (const [, language, code] of blocksOf(text)) (language === "js" ? runScript : runSession)(code, cwd);
});

test.each(pages)("%s links to what exists, and fetches nothing of ours from a registry", (page, text) => {
  const links = [...text.matchAll(/\]\(([^)#:]+)(?:#[^)]*)?\)/g)].map(([, link]) => link);
  expect(links.filter((link) => !existsSync(join(root, dirname(page), link)))).toEqual([]);
  expect(text).not.toMatch(/\b(?:install|add|npx|dlx)(?: -\S+)* @armour\//);
});
