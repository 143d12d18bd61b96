// The greatest distance that is known between each two of a few points, with the reasons for it.

interface Edge<Reason> {
  readonly from: number;
  readonly to: number;
  readonly reason: Reason;
}

/** Points are numbers below `size`. No cycle may gain. */
export class Distances<Reason> {
  private constructor(
    private readonly size: number,
    private readonly least: Float64Array,
    /** The edge that last raised each distance. */
    private readonly via: (Edge<Reason> | undefined)[],
  ) {}

  static among<Reason>(size: number): Distances<Reason> {
    const least = new Float64Array(size * size).fill(-Infinity);
    for (let point = 0; point < size; point++) least[point * size + point] = 0;
    return new Distances<Reason>(size, least, Array<undefined>(size * size).fill(undefined));
  }

  copy(): Distances<Reason> {
    return new Distances(this.size, this.least.slice(), this.via.slice());
  }

  between(from: number, to: number): number {
    return this.least[from * this.size + to];
  }

  add(from: number, to: number, steps: number, reason: Reason): void {
    const edge = { from, to, reason };
    for (let start = 0; start < this.size; start++) {
      const before = this.between(start, from) + steps;
      for (let end = 0; before > -Infinity && end < this.size; end++) {
        const sum = before + this.between(to, end);
        if (sum <= this.between(start, end)) continue;
        this.least[start * this.size + end] = sum;
        this.via[start * this.size + end] = edge;
      }
    }
  }

  /** The reasons along the way. */
  path(from: number, to: number): Reason[] {
    const edge = this.via[from * this.size + to];
    return edge ? [...this.path(from, edge.from), edge.reason, ...this.path(edge.to, to)] : [];
  }
}
