import { COLOURS } from "../../../../test/support/carriers.js";
import { addMargin } from "../../../../test/support/channels.js";
import { testForms } from "../../../../test/support/forms.js";
import { CLEAN } from "../../../../test/support/reading.js";

testForms([
  ["around each line", COLOURS.lines(CLEAN), "terminal-codes:1"],
  ["around the words that grep found", COLOURS.words(CLEAN), "terminal-codes:1"],
  ["in a diff", COLOURS.lines(addMargin(CLEAN, "+")), "margin:1 terminal-codes:1"],
]);
