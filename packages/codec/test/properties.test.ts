import { test, vi } from "vitest";
import { shareOf } from "./support/effort.js";
import { properties } from "./support/properties.js";
import { randomFrom } from "./support/random.js";
import { crowdChangesNoVerdict, isRecalled, safety } from "./support/safety.js";

async function load(platform) {
  vi.resetModules();
  vi.doMock("#platform", () => vi.importActual(`../src/core/platform/${platform}.ts`));
  const codec = await import("../src/index.js");
  vi.doUnmock("#platform");
  return codec;
}

const codecs = [await load("node"), await load("portable")];

// Each property compares the two platforms itself, so the two test projects take different seeds.
test.for(Object.entries({ ...properties, ...safety }))("%s", async ([, property], { expect, task }) => {
  const first = task.file.projectName === "node" ? 0 : 1000;
  for (let seed = first; seed < first + shareOf(120); seed++) {
    await expect((async () => property(codecs, randomFrom(seed)))(), `seed ${seed}`).resolves.toBeUndefined();
  }
});

test("on these seeds, a message survives any damage under two wrappers", ({ expect, task }) => {
  const first = task.file.projectName === "node" ? 0 : 1000;
  for (let seed = first; seed < first + shareOf(400); seed++) {
    const { route, recalled } = isRecalled(codecs[seed % 2], randomFrom(seed), 2);
    expect(recalled, `seed ${seed}, after ${route.names.join(", ")}`).toBe(true);
  }
});

test("any amount of other people's text around messages changes no verdict", async ({ expect, task }) => {
  const first = task.file.projectName === "node" ? 0 : 1000;
  for (let seed = first; seed < first + shareOf(10); seed++)
    await expect(crowdChangesNoVerdict(codecs[seed % 2], randomFrom(seed)), `seed ${seed}`).resolves.toBeUndefined();
});

test("the two codecs are really on different platforms", ({ expect }) => {
  const message = { content: { text: "the quick brown fox jumps over the lazy dog; ".repeat(400) }, compress: true };
  expect(codecs[0].armour(message)).not.toBe(codecs[1].armour(message));
});
