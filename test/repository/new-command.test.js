// "Adding a command" in docs/contributing.md, followed in a copy of the command's package.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../../scripts/workspace.js";

test("the manual's command compiles, builds and passes its own test", () => {
  const copy = mkdtempSync(join(tmpdir(), "armour-command-"));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  const parts = ["src", "test", "build.js", "package.json", "tsconfig.json", "vitest.config.js"];
  for (const part of ["tsconfig.base.json", ...parts.map((name) => `apps/cli/${name}`)])
    cpSync(join(root, part), join(copy, part), { recursive: true });
  const cwd = join(copy, "apps/cli");
  symlinkSync(join(root, "apps/cli/node_modules"), join(cwd, "node_modules"));

  const manual = readFileSync(join(root, "docs/contributing.md"), "utf8");
  for (const [, code, file] of manual.matchAll(/^```typescript\n(\/\/ (\S+)\n.*?)^```/gms))
    writeFileSync(join(copy, file), code);
  const [, entry, list] = /add `(.*?)` to `(\w+)`/.exec(manual);
  const program = readFileSync(join(cwd, "src/program.ts"), "utf8").replace(`${list} = new Map([`, `$&${entry},`);
  writeFileSync(join(cwd, "src/program.ts"), `import { addCount } from "./commands/count.js";\n${program}`);

  const script = "PATH=node_modules/.bin:$PATH; tsc --noEmit && node build.js && NO_COLOR=1 vitest run count.test";
  const { status, stdout, stderr } = spawnSync("bash", ["-c", script], { cwd, encoding: "utf8" });
  expect([status, stdout], stderr).toEqual([0, expect.stringMatching(/Tests +1 passed/)]);
});
