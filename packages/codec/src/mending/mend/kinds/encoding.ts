// Text that is not UTF-8. Bytes that show neither of these encodings are taken for Latin-1.
import { BEYOND_ASCII, encodeRun } from "../lone-bytes.js";
import type { Wrapper } from "../mender.js";

const SIGN = /[\udc96\udc97\udca0]/u; // The lone bytes 0x96, 0x97 and 0xA0
const LONE_BYTES = /[\udc80-\udcff]/gu;
/** The characters from 0x80 to 0x9F. The rest are those of Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function character(loneByte: string): string {
  const byte = loneByte.charCodeAt(0) & 0xff;
  return WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte);
}

/** Known by its dashes and its no-break space. */
export const windows1252: Wrapper = {
  kind: "encoding",
  shows: (text) => SIGN.test(text),
  mend: (draft) => draft.replace(LONE_BYTES, character),
  spelling: { dash: "[\\x96\\x97]" },
};

const WIDE_BEGIN = "B\0E\0G\0I\0N";
const BIG_ENDIAN_BOM = "\xfe\xff";

/** A whole input in UTF-16 is converted as it arrives. This is for UTF-16 that comes out from under Base64. */
export const utf16: Wrapper = {
  kind: "encoding",
  shows: (text) => text.includes("\0"),
  mend(draft) {
    if (!draft.text.includes(WIDE_BEGIN)) return draft;
    const bytes = draft.replace(BEYOND_ASCII, encodeRun);
    const word = bytes.text.indexOf(WIDE_BEGIN);
    const high = bytes.text.lastIndexOf(BIG_ENDIAN_BOM, word) < 0 ? 1 : 0;
    const unit = (pair: string): string =>
      String.fromCharCode((pair.charCodeAt(high) << 8) | pair.charCodeAt(1 - high));
    return bytes.replace(/../gs, unit, (word + 1 - high) % 2);
  },
};
