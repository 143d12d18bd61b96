// The order of points that one assignment gives to the names. Names on a cycle of `<=` are one
// point. Points are numbered along the order; on a line, that settles the pairs left open.

import type { Assignment, Solver } from '../../../kit/sat/solver.js';
import type { Name, Names } from './names.js';
import type { Range } from './ranges.js';

export class Arrangement {
  /** The point of each name. */
  readonly places: Int32Array;
  points = 0;
  /** Comparisons read, as a measure of work. */
  size = 0;
  /** For each name, the names that the assignment puts at or before it. */
  private readonly earlier: Name[][] = [];
  private readonly denied: (readonly [Name, Name])[] = [];
  /** Off a line: for each point, the set of points at or before it. */
  private readonly pasts: Uint32Array[] = [];

  constructor(
    private readonly names: Names,
    isTrue: Assignment,
  ) {
    names.below.forEach((literals, high) => {
      const earlier: Name[] = [];
      literals.forEach((literal, low) => {
        if (isTrue(literal)) earlier.push(low);
        else this.denied.push([low, high]);
      });
      this.earlier.push(earlier);
      this.size += literals.size;
    });
    this.places = new Int32Array(names.count).fill(-1);
    this.numberComponents();
    if (!names.linear) this.collectPasts();
  }

  atMost(low: Name, high: Name): boolean {
    const point = this.places[low];
    if (this.names.linear) return point <= this.places[high];
    return ((this.pasts[this.places[high]][point >> 5] >>> point) & 1) === 1;
  }

  isInRange(range: Range, tuple: readonly Name[]): boolean {
    for (const clause of range) {
      let holds = false;
      for (const test of clause) {
        holds ||= this.atMost(tuple[test.low], tuple[test.high]) === test.value;
      }
      if (!holds) return false;
    }
    return true;
  }

  /** Adds transitivity along chains that contradict the assignment. Returns how many it found. */
  repairTransitivity(): number {
    let repairs = 0;
    for (const [low, high] of this.denied) {
      if (!this.atMost(low, high)) continue;
      const chain = this.shortestChain(low, high);
      for (let step = 2; step < chain.length; step++) {
        this.names.addTransitivity(low, chain[step - 1], chain[step]);
      }
      if (++repairs > this.names.count) break;
    }
    return repairs;
  }

  /**
   * Off a line: two points with a common future are comparable, in a tree always, and in a partial
   * order if they also have a common past. Adds the instances that the given points violate.
   */
  repairChains(solver: Solver, points: readonly Name[], isTree: boolean): number {
    const { names } = this;
    let repairs = 0;
    for (const [index, one] of points.entries()) {
      const future = points.filter((point) => this.atMost(one, point));
      const past = points.filter((point) => this.atMost(point, one));
      this.size += points.length + (index * (future.length + past.length)) / 8;
      for (const other of points.slice(0, index)) {
        if (this.atMost(one, other) || this.atMost(other, one)) continue;
        const top = future.find((point) => this.atMost(other, point));
        const bottom = top === undefined ? top : past.find((point) => this.atMost(point, other));
        if (top === undefined || (bottom === undefined && !isTree)) continue;
        const clause = [names.atMost(one, other), names.atMost(other, one)];
        for (const name of [one, other]) {
          clause.push(-names.atMost(name, top));
          if (bottom !== undefined && !isTree) clause.push(-names.atMost(bottom, name));
        }
        solver.add(clause);
        if (++repairs > points.length) return repairs;
      }
    }
    return repairs;
  }

  /** Tarjan's algorithm, which finishes a component after all those before it. */
  private numberComponents(): void {
    const { places, earlier } = this;
    const depths = new Int32Array(places.length);
    const stack: Name[] = [];
    const visit = (name: Name): number => {
      const depth = (depths[name] = stack.push(name));
      let lowest = depth;
      for (const other of earlier[name]) {
        if (places[other] < 0) lowest = Math.min(lowest, depths[other] || visit(other));
      }
      if (lowest < depth) return lowest;
      while (stack.length >= depth) places[stack.pop() as Name] = this.points;
      this.points++;
      return lowest;
    };
    for (let name = 0; name < places.length; name++) if (places[name] < 0) visit(name);
  }

  private collectPasts(): void {
    const { places, pasts } = this;
    const words = (this.points + 31) >> 5;
    const all = new Uint32Array(words * this.points);
    for (let point = 0; point < this.points; point++) {
      pasts.push(all.subarray(point * words, (point + 1) * words));
      pasts[point][point >> 5] |= 1 << point;
    }
    for (const name of [...places.keys()].sort((one, other) => places[one] - places[other])) {
      const past = pasts[places[name]];
      for (const other of this.earlier[name]) {
        for (let word = 0; word < words; word++) past[word] |= pasts[places[other]][word];
      }
    }
  }

  private shortestChain(low: Name, high: Name): Name[] {
    const next = new Map([[high, high]]);
    for (const name of next.keys()) {
      if (next.has(low)) break;
      this.size += this.earlier[name].length;
      for (const other of this.earlier[name]) {
        if (!next.has(other) && this.atMost(low, other)) next.set(other, name);
      }
    }
    const chain = [low];
    for (let name = low; name !== high; chain.push(name)) name = next.get(name) as Name;
    return chain;
  }
}
