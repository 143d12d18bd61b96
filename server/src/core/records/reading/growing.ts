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

/** Numbers texts in the order in which they first come. */
export class Numbering {
  readonly texts: string[] = [];
  private readonly numbers = new Map<string, number>();
  private latest = -1;

  numberOf(text: string): number {
    if (this.latest >= 0 && this.texts[this.latest] === text) return this.latest;
    let number = this.numbers.get(text);
    if (number === undefined) {
      // An accent may be stored in two ways. The copy lets go of the text that it was cut from.
      const copy = ` ${text}`.slice(1);
      const normal = copy.normalize('NFC');
      number =
        (normal === copy ? undefined : this.numbers.get(normal)) ?? this.texts.push(normal) - 1;
      this.numbers.set(copy, number);
      if (normal !== copy) this.numbers.set(normal, number);
    }
    return (this.latest = number);
  }
}
