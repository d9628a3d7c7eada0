import { rewrap } from "../../../../test/support/channels.js";
import { testForms } from "../../../../test/support/forms.js";
import { CLEAN } from "../../../../test/support/reading.js";

testForms([
  ...[1, 45, 64, 100, 1000].map((width) => [`at ${width}`, rewrap(CLEAN, width), "wrapping:5"]),
  ["the checksum on the last line", rewrap(CLEAN, 76, true), "wrapping:8"],
]);
