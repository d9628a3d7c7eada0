// Runs the manual, and the examples in doc comments. `js` and `ts` blocks must compile as strict TypeScript, and
// `expression; // => value` is checked as they run. In `console` blocks, each `$ ` line is run and must print the
// lines under it. `sh` blocks install and build, which the release checks cover.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { layers, manifestOf, root } from "../../scripts/workspace.js";
import { examplesInComments, examplesInPage, isScript, runExamples, typeErrors } from "./examples.js";
import { brokenLinks } from "./links.js";

const read = (file) => readFileSync(join(root, file), "utf8");
const filesIn = (folder, extension) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((file) => file.endsWith(extension))
    .map((file) => `${folder}/${file}`);

const pages = ["README.md", ...layers.map((layer) => `${layer}/README.md`), ...filesIn("docs", ".md")];
const libraries = layers.filter((layer) => layer.startsWith("packages/"));

async function examplesInLibrary(layer) {
  const { name } = manifestOf(layer);
  const imports = `import { ${Object.keys(await import(name))} } from "${name}";\n`;
  return filesIn(`${layer}/src`, ".ts").flatMap((file) => examplesInComments(file, read(file), imports));
}

const inPages = new Map(pages.map((page) => [page, examplesInPage(page, read(page))]));
const inComments = new Map();
for (const layer of libraries) inComments.set(layer, await examplesInLibrary(layer));

test.each([...inPages].filter(([, examples]) => examples.length > 0))("the examples in %s work", (_, examples) => {
  runExamples(examples);
});

test.each([...inComments])("the examples in the doc comments of %s work", (_, examples) => {
  expect(examples.length).toBeGreaterThan(1);
  runExamples(examples);
});

test("every example compiles, under settings that catch a careless one", () => {
  const careless = { name: "careless", code: 'import { Armour } from "@armour/codec";\nnew Armour().lastError.code;' };
  const scripts = [...inPages.values(), ...inComments.values()].flat().filter(isScript);
  expect(typeErrors([...scripts, careless])).toEqual([expect.stringMatching(/^careless.*possibly 'undefined'/)]);
});

test("the manual's server refuses what is too long, too large, too slow or damaged", () => {
  const recipe = inPages.get("docs/library.md").find(({ code }) => code.includes("MAX_INPUT_BYTES"));
  const trials = `
    const { request } = await import("node:http");
    const post = (body, ends = true) => new Promise((resolve, reject) => {
      const upload = request(url, { method: "POST" }, (answer) => resolve(answer.resume().statusCode));
      upload.on("error", reject).write(body);
      if (ends) upload.end();
    });
    const good = armour({ content: { report: "all is well" } });
    await post(" ".repeat(MAX_INPUT_BYTES + 1), false); // => 413
    await post(armour({ content: { report: new Uint8Array(5_000_000) }, compress: true })); // => 413
    await post(good.slice(0, 40)); // => 400
    await post(good.replaceAll("\\n", "\\r\\n")); // => 400
    await post(good); // => 200
    TIMEOUT_MS = 50;
    await post(good.slice(0, 40), false); // => 408
    server.close();`;
  const code = recipe.code.replace("const TIMEOUT_MS", "let TIMEOUT_MS").replace("server.close();", trials);
  expect(code).toContain(trials);
  runExamples([{ ...recipe, code }]);
});

test.each(pages)("%s links to what exists, and fetches nothing of ours from a registry", (page) => {
  expect(brokenLinks(page, read(page))).toEqual([]);
  expect(read(page)).not.toMatch(/\b(?:install|add|npx|dlx)(?: -\S+)* @armour\//);
});

test("the manual lists every reason that an error can have", () => {
  const source = read("packages/codec/src/core/errors.ts");
  const reasons = [.../type ErrorReason =.*?";/s.exec(source)[0].matchAll(/\| "(.+?)"/g)].map(([, reason]) => reason);
  const manual = read("docs/format.md");
  expect(reasons).toContain("bad-argument");
  expect(reasons.filter((reason) => !manual.includes(`\`${reason}\``))).toEqual([]);
});

describe("these checks fail for", () => {
  const page = (...blocks) => examplesInPage("a.md", blocks.map((block) => `\`\`\`${block}\n\`\`\`\n`).join(""));
  const comment = (line) => examplesInComments("a.ts", `/**\n * @example\n * ${line}\n */`);

  test.each([
    ["a wrong result in a later block", page("js\n1 + 1; // => 2", "js\n1 + 1; // => 3"), "2 !== 3"],
    ["wrong output", page("console\n$ echo 2\n3"), "expected '2' to be '3'"],
    ["a wrong result in a doc comment", comment("1 + 1; // 3"), "2 !== 3"],
    ["a result in words in a doc comment", comment("1 + 1; // about three"), 'found "three"'],
  ])("%s", (_, examples, complaint) => {
    expect(() => runExamples(examples)).toThrow(complaint);
  });

  test("a link to no file, or to no heading", () => {
    const good = ["library.md", "library.md#limits", "#its-own-heading", "https://example.org/#a"];
    const bad = ["lost.md", "library.md#limit", "#limits", "#in-code"];
    const links = [...good, ...bad].map((link) => `[a](${link})`).join(" ");
    expect(brokenLinks("docs/a.md", `# Its \`own\` heading?\n\`\`\`sh\n# in code\n\`\`\`\n${links}`)).toEqual(bad);
  });
});
