// Every pattern of the product: the literals in its source, and those that the codec assembles from parts.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "acorn";
import { transformSync } from "esbuild";
import { constructedDuring, readAllKinds } from "../../packages/codec/test/support/patterns.js";
import { layers, root, web } from "../../scripts/workspace.js";

/** The codec as a bundler gets it, with a module for each source file. */
const MODULES = join(root, "packages/codec/dist/modules");

function* nodesOf(code) {
  const waiting = [parse(code, { ecmaVersion: "latest", sourceType: "module", locations: true })];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    yield node;
    waiting.push(
      ...Object.values(node)
        .flat()
        .filter((child) => child?.type),
    );
  }
}

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => ending.test(file))
    .map((file) => join(folder, file));

const assembles = (node) => node.callee?.name === "RegExp";

function* literals() {
  for (const file of [...layers, web].flatMap((layer) => filesIn(join(root, layer, "src"), /(?<!\.test)\.c?ts$/))) {
    const place = relative(root, file);
    for (const node of nodesOf(transformSync(readFileSync(file, "utf8"), { loader: "ts" }).code)) {
      if (node.regex) yield { place, source: node.regex.pattern, flags: node.regex.flags };
      if (assembles(node) && !place.startsWith("packages/codec/")) throw new Error(`${place} assembles a pattern`);
    }
  }
}

async function assembled() {
  const made = await constructedDuring(async () =>
    readAllKinds(await import(pathToFileURL(join(MODULES, "index.js")))),
  );
  return filesIn(MODULES, /\.js$/).flatMap((file) => {
    const place = join("packages/codec/src", relative(MODULES, file).replace(/js$/, "ts"));
    return [...nodesOf(readFileSync(file, "utf8"))].filter(assembles).flatMap(({ loc }) => {
      const here = made.filter(({ caller }) => caller.includes(`${pathToFileURL(file)}:${loc.start.line}:`));
      if (here.length === 0) throw new Error(`readAllKinds does not make the pattern at ${file}:${loc.start.line}`);
      return here.map(({ source, flags }) => ({ place, source, flags }));
    });
  });
}

/** Each has its `source`, its `flags`, and the file that is its `place`. */
export async function gatherPatterns() {
  return [...literals(), ...(await assembled())];
}
