// What the dearest texts cost the library, against clean small messages of the same length. The limit is 40 times that,
// after a start of 200 KB.
import { armour, unarmourEach } from "@armour/codec";
import { EVERYDAY } from "../packages/codec/test/support/channels.js";
import { RUN_PLACES, RUN_UNITS } from "../packages/codec/test/support/runs.js";
import { noise } from "./data.js";
import { goal, median, table, time, times } from "./measure.js";

const LIMIT = 40;
const START = 200_000;
const FLOOD_LENGTH = 1_000_000;
const RUN_LENGTH = 150_000;

const fill = (unit, length) => unit.repeat(Math.ceil(length / unit.length));
const SMALL = armour({ content: { a: "b" } });
const BAD = SMALL.replace("AGFi", "AGFj");
const SIGNS = "=3D%41&amp;<br>\\n\x1b[m\u200b";
const withSigns = (body) =>
  `> -----BEGIN X-----\n> A: ${SIGNS}\n>\n> ${body}${SIGNS}=${"A".repeat(22)}==${SIGNS}-----END X-----\n`;

const FLOODS = {
  "good messages, quoted": EVERYDAY.quoted(SMALL),
  "good messages under four wrappers": `${EVERYDAY.mail(EVERYDAY.URL(EVERYDAY.HTML(EVERYDAY.JSON(SMALL))))}\n`,
  "wrong checksums, quoted": EVERYDAY.quoted(BAD),
  "wrong checksums in JSON": EVERYDAY.JSON(BAD),
  "cut messages": "-----BEGIN X-----\n\nMQAxAGFi\n",
  "the shortest blocks that may be ours": "--BEGIN COMP:",
  "other blocks with every sign": `-----BEGIN X-----\n2M2Y8A${SIGNS}\n`,
  "bad blocks with every sign": withSigns("MQAxAGFi"),
  "the same, of 80,000 empty lines each": withSigns(`MQAxAGFi${"\n".repeat(80_000)}`),
  "changes between UTF-16 and 8 bits": "B\0E\0G\0I\0N\0 \0BEGIN ",
};

function timeOf(text) {
  const start = performance.now();
  Array.from(unarmourEach(text));
  return performance.now() - start;
}

/** A short run shows exponential time, and a long one quadratic. */
function* runsOf(unit) {
  const message = armour({ content: { a: noise(200) } });
  for (const [place, put] of Object.entries(RUN_PLACES)) {
    const longest = place.includes("every") ? RUN_LENGTH / 4 : RUN_LENGTH;
    for (const way of ["plain", "quoted", "JSON"])
      for (const length of [40 * unit.length, longest])
        yield [`${place}, ${way}`, EVERYDAY[way](put(message, fill(unit, length)))];
  }
}

export function benchCost() {
  const clean = fill(SMALL, FLOOD_LENGTH);
  const perCharacter = median(Array.from({ length: 9 }, () => timeOf(clean))) / clean.length;
  const measured = (name, text) => {
    const ms = timeOf(text);
    return { name, ms, ratio: ms / perCharacter / (text.length + START) };
  };
  const cells = ({ name, ms, ratio }) => [name, time(ms), times(ratio), goal(`${LIMIT}x`, ratio <= LIMIT)];
  const floods = Object.entries(FLOODS).map(([name, unit]) => measured(name, fill(unit, FLOOD_LENGTH)));
  table(
    ["1 MB of", "Time", "Against clean text", "Limit"],
    ["clean small messages", time(perCharacter * clean.length), "", ""],
    ...floods.map(cells),
  );

  const dearest = (unit) =>
    Array.from(runsOf(unit), (run) => measured(...run)).sort((one, other) => other.ratio - one.ratio)[0];
  const shown = (unit) =>
    JSON.stringify(unit).replace(/[^ -~]/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, "0")}`);
  table(
    ["A run of", "Dearest", "Time", "Against clean text", "Limit"],
    ...RUN_UNITS.map((unit) => [`\`${shown(unit)}\``, ...cells(dearest(unit))]),
  );
}
