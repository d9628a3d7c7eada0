import { platform } from "#platform";

/**
 * Whether deflating the block that starts at `start` in `window` would be wasted work, as it is for ciphertext.
 * Deflate gains from uneven byte counts and from repeats, so both are sampled. A wrong guess costs only size or time.
 */
export function looksRandom(window: Uint8Array, start: number): boolean {
  return hasEvenCounts(window, start) && !hasRepeats(window);
}

function hasEvenCounts(window: Uint8Array, start: number): boolean {
  // A prime stride does not fall in step with records of a round size.
  const stride = window.length - start > 16384 ? 13 : 1;
  const samples = Math.ceil((window.length - start) / stride);
  // In random bytes one pair in 256 is equal. Allow 3% more, and four standard deviations.
  const expected = (samples * (samples - 1)) / 512;
  return countEqualPairs(window, start, stride) <= expected * 1.03 + 4 * Math.sqrt(expected);
}

const counts = /* @__PURE__ */ new Uint32Array(256);

function countEqualPairs(window: Uint8Array, start: number, stride: number): number {
  const seen = counts.fill(0);
  let pairs = 0;
  for (let at = start; at < window.length; at += stride) pairs += (seen[window[at] as number] as number)++;
  return pairs;
}

/** Looks at what follows each occurrence of one byte. That picks the same spots in every copy of a repeat. */
function hasRepeats(window: Uint8Array): boolean {
  const seen = new Set<number>();
  let spots = 0;
  const next = (start: number): number => platform.indexOf(window, 0x9e, start);
  for (let at = next(0); at >= 0 && at + 4 < window.length; at = next(at + 1), spots++) {
    let following = 0;
    for (let offset = 1; offset <= 4; offset++) following = (following << 8) | (window[at + offset] as number);
    seen.add(following);
  }
  return spots - seen.size > spots / 100;
}
