// The manual's own lines and settings, so that the checks install what a reader would.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { root } from "../../scripts/workspace.js";

const read = (page, clone) => readFileSync(join(clone, page), "utf8");

/** The fenced blocks under a heading of docs/install.md. */
export function blocksUnder(heading, clone = root) {
  const sections = read("docs/install.md", clone).split(/^#+ /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  return [...section.matchAll(/^```\w+\n(.*?)\n```/gms)].map(([, block]) => block);
}

/** The `package.json` under that heading, with this checkout's release/ for its vendor/. */
export function manifestUnder(heading) {
  return JSON.parse(blocksUnder(heading)[0].replaceAll("file:vendor", `file:${join(root, "release")}`));
}

/** The words of each `npm install` line of a page. They are run with no shell, so none can lean on one's expansions. */
export function installLines(page, clone = root) {
  const lines = read(page, clone).match(/^npm install .*/gm);
  return lines.map((line) => line.split(" ").map((word) => word.replace("CLONE", resolve(clone))));
}

export async function installWithPnpm(user, clone = root) {
  const [overrides, line] = blocksUnder("With pnpm", clone);
  user.write("pnpm-workspace.yaml", overrides);
  await user.run(...line.split(" "));
}
