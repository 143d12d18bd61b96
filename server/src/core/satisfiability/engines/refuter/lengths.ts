// Lengths as difference constraints on the positions of a branch's points, so that a large constant
// needs no chain of names. A cycle of constraints with a positive sum is impossible even if some
// lengths are infinite: it goes back by finite lengths only, so all its points are finitely far
// apart. In a tree, the position of a point is its depth.

import type { Literal } from '../../../kit/sat/solver.js';
import type { Branch } from './branch.js';
import type { GroundClaim, Grounding } from './grounding.js';
import type { Name, Names } from './names.js';

/** position(to) >= position(from) + gain, by a claim or else because from < to. */
interface Constraint {
  readonly from: Name;
  readonly to: Name;
  readonly gain: number;
  readonly claim?: GroundClaim;
}

export class LengthBounds {
  /** Constraints read, as a measure of work. */
  steps = 0;
  private readonly positions: Float64Array;
  private readonly reasons: (Constraint | undefined)[] = [];

  constructor(private readonly branch: Branch) {
    this.positions = new Float64Array(branch.arrangement.points);
  }

  between([left, right]: readonly Name[]): number {
    const { places } = this.branch.arrangement;
    return this.positions[places[right]] - this.positions[places[left]];
  }

  /** Gives each point its least position, or else adds a clause against a cycle and returns 1. */
  repair(grounding: Grounding): number {
    const constraints = this.constraints(grounding.names.linear);
    for (let raised; (raised = this.relax(constraints)) !== undefined;) {
      const cycle = this.cycleBehind(raised);
      if (!cycle) continue;
      grounding.solver.add(this.clauseAgainst(cycle, grounding.names));
      return 1;
    }
    return 0;
  }

  private constraints(linear: boolean): Constraint[] {
    const { arrangement, lengths } = this.branch;
    const { places } = arrangement;
    const row = this.branch.row();
    const constraints: Constraint[] = [];
    row.forEach((to, index) => {
      const from = linear
        ? row[index - 1]
        : row.findLast((name, before) => before < index && arrangement.atMost(name, to));
      if (from !== undefined) constraints.push({ from, to, gain: 1 });
    });
    for (const claim of lengths) {
      const [left, right] = claim.names;
      const { kind, steps = 0 } = claim.predicate;
      if (kind === 'some') constraints.push({ from: left, to: right, gain: steps, claim });
      else if (arrangement.atMost(left, right)) {
        constraints.push({ from: right, to: left, gain: 1 - steps, claim });
      }
    }
    return constraints.sort((one, other) => places[one.from] - places[other.from]);
  }

  /** One pass of Bellman and Ford's algorithm. Returns the last point that it moved. */
  private relax(constraints: readonly Constraint[]): number | undefined {
    const { places } = this.branch.arrangement;
    let raised: number | undefined;
    this.steps += constraints.length;
    for (const constraint of constraints) {
      const least = this.positions[places[constraint.from]] + constraint.gain;
      if (this.positions[places[constraint.to]] >= least) continue;
      raised = places[constraint.to];
      this.positions[raised] = least;
      this.reasons[raised] = constraint;
    }
    return raised;
  }

  private cycleBehind(start: number): Constraint[] | undefined {
    const { places } = this.branch.arrangement;
    const trail: Constraint[] = [];
    const seenAt = new Map<number, number>();
    let place = start;
    while (!seenAt.has(place)) {
      const reason = this.reasons[place];
      if (!reason) return undefined;
      seenAt.set(place, trail.push(reason) - 1);
      place = places[reason.from];
    }
    return trail.slice(seenAt.get(place)).reverse();
  }

  /** Steps of the order that the sum can spare are left out, for a more general clause. */
  private clauseAgainst(cycle: readonly Constraint[], names: Names): Literal[] {
    let spare = cycle.reduce((sum, { gain }) => sum + gain, 0) - 1;
    const start = cycle.findIndex(({ claim }) => claim);
    const clause: Literal[] = [];
    let reached = cycle[start].to;
    for (let offset = 1; offset <= cycle.length; offset++) {
      const { from, to, gain, claim } = cycle[(start + offset) % cycle.length];
      if (claim) {
        clause.push(-claim.literal, -names.atMost(reached, from));
        if (gain < 0 && !names.linear) clause.push(-names.atMost(to, from));
        reached = to;
      } else if (spare-- <= 0) {
        const next = cycle[(start + offset + 1) % cycle.length].from;
        clause.push(names.atMost(next, reached));
        if (!names.linear) clause.push(-names.atMost(reached, next));
        reached = next;
      }
    }
    return clause;
  }
}
