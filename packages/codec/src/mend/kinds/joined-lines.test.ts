import { refill } from "../../../test/support/carriers.js";
import { addMargin } from "../../../test/support/channels.js";
import { testForms } from "../../../test/support/forms.js";
import { CLEAN } from "../../../test/support/reading.js";

testForms([
  ["by spaces", CLEAN.replaceAll("\n", " "), "joined-lines:1"],
  ["by tabs", CLEAN.replaceAll("\n", "\t"), "joined-lines:1"],
  [
    "with a margin that BEGIN lacks",
    addMargin(CLEAN, "> ", { onBegin: "" }).replaceAll("\n", " "),
    "joined-lines:1 margin:1",
  ],
  ["and filled again", CLEAN.replace(/\s+/g, " ").replace(/(.{40}\S*) /g, "$1\n"), "joined-lines:1"],
  ["with their margin", addMargin(CLEAN, "> ").replaceAll("\n", " "), "joined-lines:1 margin:1"],
  ["by nothing", CLEAN.replaceAll("\n", ""), "joined-lines:1"],
  ...["#012", "|", "; ", "^J", '","'].map((mark) => [`by ${mark}`, CLEAN.replaceAll("\n", mark), "joined-lines:1"]),
  ["and filled again through the frame lines", refill(CLEAN, 8), "empty-lines:8 headers:3 joined-lines:1"],
]);
