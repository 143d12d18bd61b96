// Storage for millions of rows: columns of numbers that grow, and texts by number.

type Numbers = Float64Array | Int32Array | Uint8Array;

export class GrowingColumn<Values extends Numbers> {
  length = 0;
  private store: Values;

  constructor(private readonly kind: new (size: number) => Values) {
    this.store = new kind(256);
  }

  push(value: number): void {
    if (this.length === this.store.length) {
      const larger = new this.kind(Math.ceil(1.6 * this.length));
      larger.set(this.store);
      this.store = larger;
    }
    this.store[this.length++] = value;
  }

  values(): Values {
    return this.store.subarray(0, this.length) as Values;
  }
}

/**
 * Numbers texts in the order in which they first come. This is done twice for each row, and a `Map`
 * is slow to hash and compare texts that were cut from a longer one.
 */
export class Numbering {
  readonly texts: string[] = [];
  /** Pairs of a hash and of a text's number plus 1. At most half of them are in use. */
  private slots = new Int32Array(64);
  /** Unknown to whoever wrote the file, who could otherwise make all hashes meet. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;

  numberOf(text: string): number {
    let [hash, bits] = [this.seed, 0];
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      hash = Math.imul(hash ^ code, 0x9e3779b1);
      hash ^= hash >>> 15;
      bits |= code;
    }
    // An accent may be stored in two ways.
    const normal = bits < 0x300 ? text : text.normalize('NFC');
    if (bits >= 0x300 && normal !== text) return this.numberOf(normal);
    const { slots, texts } = this;
    const mask = slots.length - 2;
    let at = hash & mask;
    for (; slots[at + 1] !== 0; at = (at + 2) & mask) {
      if (slots[at] === hash && texts[slots[at + 1] - 1] === text) return slots[at + 1] - 1;
    }
    slots[at] = hash;
    // The copy lets go of the text that it was cut from.
    slots[at + 1] = texts.push(` ${text}`.slice(1));
    if (4 * texts.length > slots.length) this.grow();
    return texts.length - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = old[from] & mask;
      while (slots[at + 1] !== 0) at = (at + 2) & mask;
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
  }
}
