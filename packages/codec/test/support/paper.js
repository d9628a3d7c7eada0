// What someone does who copies a message by eye. Nothing here is shared with the reader.

const TAKEN_FOR = { l: "I", I: "1", 1: "l", O: "0", 0: "O", S: "5", 5: "S", Z: "2", 2: "Z", B: "8", 8: "B" };

/** `text` with so many of its look-alikes mistaken, from the last one back. */
export function misread(text, count) {
  const places = [...text].flatMap((letter, at) => (letter in TAKEN_FOR ? [at] : [])).slice(-count);
  if (places.length < count) throw new Error(`${text} has too few look-alikes`);
  return [...text].map((letter, at) => (places.includes(at) ? TAKEN_FOR[letter] : letter)).join("");
}

/** A copy with so many `?` and look-alikes in its body and checksum, and the lines that have them. */
export function copyByEye(text, unknowns, lookAlikes, random) {
  const start = text.indexOf("\n\n") + 2;
  const free = [...text.slice(start, text.lastIndexOf("-----END")).matchAll(/[^\n=]/g)].map(
    ({ index }) => start + index,
  );
  const copy = [...text];
  const spoil = (count, change) => {
    for (let left = count; left > 0; left--) {
      const at = random.pick(free.filter((place) => copy[place] === text[place] && change(text[place])));
      copy[at] = change(text[at]);
    }
  };
  spoil(lookAlikes, (letter) => TAKEN_FOR[letter]);
  spoil(unknowns, () => "?");
  const [typed, written] = [copy.join("").split("\n"), text.split("\n")];
  return {
    text: typed.join("\n"),
    lines: typed.flatMap((line, index) => (line === written[index] ? [] : [index + 1])),
  };
}
