// Few processes need these packages, and an `import` would slow the start of all. Only a plain `require` both waits
// until it is called and is followed by bundlers, so this one file is CommonJS.
import type * as Noble from "@noble/hashes/legacy.js";
import type * as Fflate from "fflate" with { "resolution-mode": "import" };

export = {
  noble: (): typeof Noble => require("@noble/hashes/legacy.js"),
  fflate: (): typeof Fflate => require("fflate"),
};
