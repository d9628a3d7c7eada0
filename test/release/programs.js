// Scraps of the programs that the checks run in a user's project.

/** Given `armour` and `unarmour`, this prints 98. It needs both MD5 and inflating. */
export const ROUND_TRIP = 'console.log(unarmour(armour({ content: { a: "b" }, compress: true })).content.get("a")[0])';

/**
 * Loaded first, this leaves the codec with only its fallbacks. True FIPS mode will not do, since a Node with no FIPS
 * provider cannot then start a thread, as Yarn's loader does.
 */
export const WITHOUT_MD5_AND_ZLIB = `
  const refuse = () => { throw new Error("not here"); };
  const crypto = require("node:crypto");
  for (const name of ["hash", "createHash"]) {
    const native = crypto[name];
    crypto[name] = (algorithm, ...rest) => (algorithm === "md5" ? refuse() : native(algorithm, ...rest));
  }
  Object.defineProperty(require("node:zlib"), "createInflate", { value: refuse });`;
