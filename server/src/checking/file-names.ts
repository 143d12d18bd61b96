// The names of files that are written come from users' text, so each is made safe on every file
// system, and distinct even where case does not count.

/** Two of these and a number stay below the usual 255 bytes, at four bytes a character. */
const MOST_CHARACTERS = 28;
/** Windows reads these as devices, whatever follows the first dot. */
const DEVICE = /^(con|prn|aux|nul|(com|lpt)\p{N})$/iu;

function safe(name: string): string {
  const words = name.normalize('NFC').match(/[\p{L}\p{M}\p{N}_]+/gu) ?? ['_'];
  const characters = [...words.join('-')];
  const isAscii = characters.every((character) => character < '\x80');
  const kept = characters.slice(0, isAscii ? 3 * MOST_CHARACTERS : MOST_CHARACTERS).join('');
  return DEVICE.test(kept) ? `${kept}_` : kept;
}

/** A name depends only on those before it. */
export class FileNames {
  private readonly counts = new Map<string, number>();

  /** SOURCE.CHECK, and a number if that is taken. */
  stemFor(source: string, check: string): string {
    const stem = `${safe(source)}.${safe(check)}`;
    const key = stem.toLowerCase().toUpperCase();
    const count = (this.counts.get(key) ?? 0) + 1;
    this.counts.set(key, count);
    return count > 1 ? `${stem}.${count}` : stem;
  }
}
