// How the words of a log are matched with those of a file: names with letters, and headers with
// the columns that are asked for.

import { distance } from 'fastest-levenshtein';

/** "IV Antibiotics" is `iv_antibiotics`. */
export function letterOf(name: string): string {
  return name
    .toLowerCase()
    .normalize('NFC')
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '_');
}

/** Case, spaces and punctuation make no difference to a header. */
export function keyOf(header: string): string {
  return letterOf(header).replaceAll('_', '') || header.trim();
}

const LONGEST = 200;

/** The candidate that is most like the word, unless none is like it at all. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const key = keyOf(word).slice(0, LONGEST);
  let best: string | undefined;
  let least = 0.5;
  for (const candidate of candidates) {
    const other = keyOf(candidate).slice(0, LONGEST);
    const unlike = distance(key, other) / Math.max(key.length, other.length);
    const isPart =
      Math.min(key.length, other.length) > 2 && (other.includes(key) || key.includes(other));
    const score = isPart ? unlike / 2 : unlike;
    if (score < least) [best, least] = [candidate, score];
  }
  return best;
}
