import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { layers, manifestOf, root, web } from "../../scripts/workspace.js";

const BELOW = {
  "packages/errorhandler": [],
  "packages/serializer": ["@armour/errorhandler"],
  "packages/codec": ["@armour/errorhandler", "@armour/serializer"],
  "packages/crypt-rsa": ["@armour/codec", "@armour/errorhandler"],
  "apps/cli": ["@armour/codec", "@armour/crypt-rsa"],
  "apps/web": ["@armour/codec"],
};

const NODE_ONLY = ["packages/crypt-rsa", "apps/cli"];

/** The imports in `source`, a file of `layer`, that the layering forbids. */
function forbidden(layer, file, source) {
  const imports = source.matchAll(/\b(?:from|import|require|getBuiltinModule)\s*\(?\s*"([^"]+)"/g);
  const knowsNode = NODE_ONLY.includes(layer) || !file.startsWith("src/") || /\.test\.ts$|platform\/node/.test(file);
  return [...imports]
    .map(([, name]) => name)
    .filter((name) => {
      if (name.startsWith(".")) return relative(layer, join(layer, dirname(file), name)).startsWith("..");
      return name.startsWith("@armour/")
        ? !BELOW[layer].includes(name.replace(/(?<=codec)\/core$/, ""))
        : name.startsWith("node:") && !knowsNode;
    });
}

test.each([...layers, web])("%s imports only downwards, by package name", (layer) => {
  const folders = readdirSync(join(root, layer)).filter((name) => name === "src" || name === "test");
  const files = folders
    .flatMap((folder) => readdirSync(join(root, layer, folder), { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => /\.[jt]s$/.test(file));
  expect(files.length).toBeGreaterThan(3);
  expect(files.flatMap((file) => forbidden(layer, file, readFileSync(join(root, layer, file), "utf8")))).toEqual([]);
  const { dependencies, devDependencies } = manifestOf(layer);
  const declared = Object.keys({ ...dependencies, ...devDependencies }).filter((name) => name.startsWith("@armour/"));
  expect(declared).toEqual(BELOW[layer]);
});

test.each(["@armour/codec", "@armour/errorhandler/src/wipe.js", "../../errorhandler/src/wipe.js", "node:fs"])(
  "the check would catch the serializer importing %s",
  (name) => expect(forbidden("packages/serializer", "src/a.ts", `export * from "${name}";`)).toEqual([name]),
);

test.each(["@armour/serializer", "@armour/cli", "../../cli/src/terminal.js", "node:fs"])(
  "the check would catch the page importing %s",
  (name) => expect(forbidden(web, "src/a.ts", `import "${name}";`)).toEqual([name]),
);

test("the page is private, and depends on the codec alone", () => {
  const manifest = manifestOf(web);
  expect([manifest.private, Object.keys(manifest.dependencies)]).toEqual([true, ["@armour/codec"]]);
});

// Whatever is here must keep working in every later release.
test.each([
  ["@armour/errorhandler", "ArmourError ErrorHandler isArmourError wipe"],
  ["@armour/serializer", "Deserializer FieldCollector deserialize serialize toRecords"],
  [
    "@armour/codec",
    "Armor Armour ArmourError ErrorHandler armor armour armourStream fieldBytes fieldText guessedParts isArmourError repairStream salvage salvageUnread unarmor unarmour unarmourAll unarmourEach unarmourStream",
  ],
  [
    "@armour/codec/core",
    "ArmourError armour armourStream fieldBytes fieldText isArmourError unarmour unarmourAll unarmourStream",
  ],
  ["@armour/crypt-rsa", "LIMITS decrypt decryptAsync encrypt encryptAsync keyFromNumbers readKey sign verify writeKey"],
])("%s exports what it has promised, and no more", async (name, promised) => {
  expect(Object.keys(await import(name)).sort()).toEqual(promised.split(" "));
});
