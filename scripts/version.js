const partsOf = (version) => version.split(".", 3).map((part) => Number.parseInt(part, 10));

/** `version` after the largest step (major, minor or patch) that any of `before` took to become its fellow in `after`. */
export function raisedWith(version, before, after) {
  const changed = (place) => before.some((old, index) => partsOf(old)[place] !== partsOf(after[index])[place]);
  const [major, minor, patch] = partsOf(version);
  if (changed(0)) return `${major + 1}.0.0`;
  if (changed(1)) return `${major}.${minor + 1}.0`;
  if (changed(2)) return `${major}.${minor}.${patch + 1}`;
  return version;
}
