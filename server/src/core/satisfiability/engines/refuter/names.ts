// Names of points, and the solver's variables for their order. Two names may denote one point.
// Only pairs that some clause compares get variables. Transitivity is stated at once on the
// triangles that make the graph of those pairs chordal, as long as a name has few neighbours;
// `Arrangement` finds whatever that leaves out.

import { TRUE } from '../../../kit/sat/solver.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';
import { MAX_EAGER_NEIGHBOURS } from './tuning.js';

export type Name = number;

/** Each name has an index below this, so that two of them make a small integer key. */
export const MAX_NAMES = 4096;

export class Names {
  /** One more than the greatest generation among the names that a name is a witness for. */
  readonly generations: number[] = [];
  /** For each name, the literal `other <= name` of each name that it is compared with. */
  readonly below: Map<Name, Literal>[] = [];
  first?: Name;
  last?: Name;
  /** The place of each name in the last arrangement, which new variables start from. */
  places: ArrayLike<number> = [];
  private readonly olderNeighbours: Name[][] = [];

  constructor(
    private readonly solver: Solver,
    readonly linear: boolean,
  ) {}

  get count(): number {
    return this.generations.length;
  }

  fresh(generation: number): Name {
    const name = this.generations.push(generation) - 1;
    this.below.push(new Map());
    this.olderNeighbours.push([]);
    if (this.first !== undefined) this.solver.add([this.atMost(this.first, name)]);
    if (this.last !== undefined) this.solver.add([this.atMost(name, this.last)]);
    return name;
  }

  atMost(low: Name, high: Name): Literal {
    if (low === high) return TRUE;
    const known = this.below[high].get(low);
    if (known !== undefined) return known;
    this.compare(Math.min(low, high), Math.max(low, high));
    return this.atMost(low, high);
  }

  /** Literals, one of which is true if the names denote different points. */
  apart(one: Name, other: Name): Literal[] {
    return one === other ? [] : [-this.atMost(one, other), -this.atMost(other, one)];
  }

  addTransitivity(low: Name, middle: Name, high: Name): void {
    this.solver.add([
      -this.atMost(low, middle),
      -this.atMost(middle, high),
      this.atMost(low, high),
    ]);
  }

  private compare(older: Name, newer: Name): void {
    const forwards = this.variable(older, newer);
    const backwards = this.variable(newer, older);
    if (this.linear) this.solver.add([forwards, backwards]);
    const neighbours = this.olderNeighbours[newer];
    if (neighbours.length >= MAX_EAGER_NEIGHBOURS) return;
    for (const third of neighbours) this.addTriangle(third, older, newer);
    neighbours.push(older);
  }

  /** The solver tries false first, so the sign decides whether it keeps the present order. */
  private variable(low: Name, high: Name): Literal {
    const { places } = this;
    const isKept = this.linear && Math.max(low, high) < places.length && places[low] < places[high];
    const literal = isKept ? -this.solver.variable() : this.solver.variable();
    this.below[high].set(low, literal);
    return literal;
  }

  private addTriangle(one: Name, two: Name, three: Name): void {
    this.addTransitivity(one, two, three);
    this.addTransitivity(one, three, two);
    this.addTransitivity(two, one, three);
    this.addTransitivity(two, three, one);
    this.addTransitivity(three, one, two);
    this.addTransitivity(three, two, one);
  }
}
