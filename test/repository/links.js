// The links among the manual's pages.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "../../scripts/workspace.js";

/** `[text](file.md#anchor)`, with either part or both. An address has a colon, and is left alone. */
const LINK = /\]\((?<file>[^)#:]*)(?:#(?<anchor>[^)]*))?\)/g;

const proseOf = (text) => text.replace(/^```.*?^```/gms, "");

/** As GitHub makes them: the heading "`fetch` and `Response`" has the anchor `fetch-and-response`. */
function anchorsIn(text) {
  const headings = [...proseOf(text).matchAll(/^#+ (.*)/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\p{L}\p{N}_ -]/gu, "").replaceAll(" ", "-"));
}

/** The links in a page's text that lead to no file, or to no heading in it. */
export function brokenLinks(page, text) {
  const leadsSomewhere = ({ file, anchor }) => {
    const path = join(root, dirname(page), file);
    if (!existsSync(path)) return false;
    return anchor === undefined || anchorsIn(file ? readFileSync(path, "utf8") : text).includes(anchor);
  };
  const broken = [...proseOf(text).matchAll(LINK)].filter(({ groups }) => !leadsSomewhere(groups));
  return broken.map(([link]) => link.slice(2, -1));
}
