// The library from its tarballs, under the tools that docs/install.md speaks of.
import { expect, test } from "vitest";
import { blocksUnder } from "./manual.js";
import { LIBRARIES, project, SCOPE, tarball } from "./sandbox.js";
import { expectTypedProgram } from "./typed.js";

async function projectWith(name, ...tools) {
  const user = project(name, { "package.json": {} });
  await user.run("npm", "install", SCOPE, ...LIBRARIES.map(tarball), ...tools);
  return user;
}

// 5.4 is the oldest that is promised, and 5.9 the first to refuse a plain Uint8Array as part of a Blob.
test.each(["5.4", "5.9"])("the types serve TypeScript %s", async (version) => {
  const user = await projectWith(`typescript-${version}`, `typescript@${version}`);
  await expectTypedProgram(user, "@armour/codec", [user.path("node_modules/.bin/tsc")]);
});

const JEST_TEST = `
test("a round trip", () => {
  const text = armour({ content: { a: Buffer.from("b") }, compress: true });
  expect(unarmour(text).content.get("a")).toStrictEqual(Uint8Array.of(98));
});`;

test("Jest loads the packages in both ways that the manual gives", async () => {
  const { run, write } = await projectWith("jest", "jest@30", "@babel/preset-env@7");
  const passed = async (command) => JSON.parse(await run("bash", "-c", `${command} --json`)).numPassedTests;
  write("module.test.mjs", `import { armour, unarmour } from "@armour/codec";${JEST_TEST}`);
  write("common.test.js", `const { armour, unarmour } = require("@armour/codec");${JEST_TEST}`);

  const [command, babel, jest] = blocksUnder("ES modules and Jest");
  expect(await passed(`${command} module.test`)).toBe(1);
  write("babel.config.json", babel);
  write("jest.config.json", jest);
  expect(await passed("npx jest common.test")).toBe(1);
});
