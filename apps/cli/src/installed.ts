import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

/** A package as it was when the command was built. */
export interface Release {
  name: string;
  version: string;
  /** Of its code, by path. They tell a build with local changes from the release whose version it has. */
  sizes: Record<string, number>;
  dependencies: Release[];
}

/** Whether `release`, with all under it, is what an import from `folder` would load. */
export function isInstalled({ name, version, sizes, dependencies }: Release, folder: string): boolean {
  const home = findPackage(name, folder);
  if (home === undefined) return false;
  const manifest = JSON.parse(readFileSync(join(home, "package.json"), "utf8")) as { version?: string };
  const sizeOf = (file: string): number | undefined => statSync(join(home, file), { throwIfNoEntry: false })?.size;
  return (
    manifest.version === version &&
    Object.entries(sizes).every(([file, size]) => sizeOf(file) === size) &&
    dependencies.every((dependency) => isInstalled(dependency, home))
  );
}

/** `require.resolve` would load the very parts of Node that are to be spared. */
function findPackage(name: string, folder: string): string | undefined {
  const home = join(folder, "node_modules", name);
  if (existsSync(home)) return realpathSync.native(home);
  return dirname(folder) === folder ? undefined : findPackage(name, dirname(folder));
}
