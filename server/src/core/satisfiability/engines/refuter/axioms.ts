// The first-order axioms of an order class: its ends or their absence, density and discreteness.
// Each axiom that promises a point is a universal, applied only where the agenda asks for it.

import { isWithin } from '../../../contract/problem.js';
import { TRUE } from '../../../kit/sat/solver.js';
import type { Branch } from './branch.js';
import type { GroundClaim, Grounding } from './grounding.js';
import { auxiliary } from './induction.js';
import type { Name } from './names.js';
import type { Use } from './predicates.js';
import { atMost } from './ranges.js';
import type { Range } from './ranges.js';
import type { Translation } from './translation.js';
import type { Tuple } from './tuples.js';

/** A point that an axiom promises. */
export interface Gap {
  readonly axiom: GroundClaim;
  readonly names: readonly Name[];
  /**
   * `defect`: the branch's points, as they are, violate the axiom. `step`: two neighbours are not
   * known to be adjacent; `end`: the same at the first or last point. `none`: it has such a point.
   */
  readonly need: 'defect' | 'end' | 'step' | 'none';
}

export class OrderAxioms {
  /** The interval on which the requirements are read. */
  readonly interval: readonly Name[];
  /** The names that every branch has. */
  readonly names: Name[] = [];
  readonly axioms: GroundClaim[] = [];
  /** Claims that hold in every model and are instantiated like any other. */
  readonly facts: GroundClaim[] = [];
  private inner?: Use;
  private readonly density?: GroundClaim;
  private readonly endlessFuture?: GroundClaim;
  private readonly endlessPast?: GroundClaim;
  private readonly next?: GroundClaim;
  private readonly previous?: GroundClaim;

  constructor(
    private readonly translation: Translation,
    private readonly grounding: Grounding,
  ) {
    const { order } = translation.problem;
    const less = translation.less.bind(translation);
    this.interval = this.nameInterval();
    if (isWithin(order, 'dense')) this.density = this.axiom(less(0, 1), this.between());
    if (isWithin(order, 'rationals')) {
      this.endlessFuture = this.axiom([], this.some(less(0, 2)));
      this.endlessPast = this.axiom([], this.some(less(2, 0)));
    }
    if (!isWithin(order, 'discrete') && order !== 'trees') return;
    // A point of a tree has a next point towards each later one.
    const towards = order === 'trees' ? atMost(2, 1) : [];
    const next = this.some([...less(0, 2), ...towards], this.adjacent(0, 2));
    const previous = this.some(less(2, 1), this.adjacent(2, 1));
    this.next = this.axiom(less(0, 1), next);
    this.previous = this.axiom(less(0, 1), previous);
    if (order === 'naturals' || order === 'integers') this.endlessFuture = this.axiom([], next);
    if (order === 'integers') this.endlessPast = this.axiom([], previous);
  }

  gaps(branch: Branch): Gap[] {
    const gaps: Gap[] = [];
    if (this.axioms.length === 0) return gaps;
    const add = (axiom: GroundClaim | undefined, names: Tuple, need: Gap['need']): void => {
      if (axiom) gaps.push({ axiom, names, need });
    };
    const row = branch.row();
    row.forEach((name, index) => {
      add(this.endlessFuture, [name], index === row.length - 1 ? 'defect' : 'none');
      add(this.endlessPast, [name], index === 0 ? 'defect' : 'none');
    });
    const { first, last } = this.grounding.names;
    for (const { pair, isAdjacent } of this.neighbours(branch)) {
      add(this.density, pair, isAdjacent ? 'defect' : 'none');
      if (!this.next) continue;
      const isOpen = isAdjacent && !this.isStep(pair, branch);
      const need = (isEnd: boolean): Gap['need'] => (!isOpen ? 'none' : isEnd ? 'end' : 'step');
      // Where the order has an end, the axiom is applied between the point and that end rather than
      // its neighbour, so that the clause still serves when the solver reorders the points.
      const [low, high] = pair;
      if (this.endlessFuture) add(this.endlessFuture, [low], need(low === first));
      else add(this.next, [low, last ?? high], need(low === first));
      if (this.endlessPast) add(this.endlessPast, [high], need(false));
      else add(this.previous, [first ?? low, high], need(high === last));
    }
    return gaps;
  }

  /** Whether an existential needs a point between two that the branch claims to be adjacent. */
  isCramped({ predicate, names }: GroundClaim, branch: Branch): boolean {
    if (!this.inner) return false;
    const { parted } = this.grounding.roomFor(predicate);
    return parted.some(([low, high]) => this.isStep([names[low], names[high]], branch));
  }

  /**
   * Each point is paired with its nearest neighbours of no later generation. Two points that stay
   * adjacent for ever are such a pair from some round on, which makes the search fair.
   */
  private neighbours(branch: Branch): { pair: Tuple; isAdjacent: boolean }[] {
    const { generations } = this.grounding.names;
    const row = branch.row();
    const found = [];
    for (const [index, name] of row.entries()) {
      for (const direction of [-1, 1]) {
        let isAdjacent = true;
        for (let at = index + direction; at >= 0 && at < row.length; at += direction) {
          const pair = direction > 0 ? [name, row[at]] : [row[at], name];
          if (!branch.arrangement.atMost(pair[0], pair[1])) continue;
          const age = generations[name] - generations[row[at]];
          // Points of one generation find each other, and the later of them reports the pair.
          if (age > 0 || (age === 0 && direction < 0)) found.push({ pair, isAdjacent });
          if (age >= 0) break;
          isAdjacent = false;
        }
      }
    }
    return found;
  }

  /** Whether the branch claims that nothing lies between the two. */
  private isStep(pair: Tuple, branch: Branch): boolean {
    const { opposite } = this.between().predicate;
    return branch.factAbout(opposite, pair)?.predicate === opposite;
  }

  private nameInterval(): Name[] {
    const { order, strict, initially } = this.translation.problem;
    const { names } = this.grounding;
    const fresh = (generation: number): Name => {
      this.names.push(names.fresh(generation));
      return names.count - 1;
    };
    if (initially || order === 'finite' || order === 'naturals' || order === 'trees') {
      names.first = fresh(0);
    }
    if (order === 'finite') names.last = fresh(0);
    // The ends of the order count as older than the interval, so rules are tried on them first.
    const generation = names.first === undefined ? 0 : 1;
    const start = initially && names.first !== undefined ? names.first : fresh(generation);
    const interval = [start, initially && !strict ? start : fresh(generation)];
    this.grounding.addRange(TRUE, this.translation.interval(0, 1), interval);
    if (initially && strict) this.facts.push(this.assert(this.adjacent(0, 1), interval));
    return interval;
  }

  private between(): Use {
    const { translation } = this;
    return (this.inner ??= this.some([...translation.less(0, 2), ...translation.less(2, 1)]));
  }

  private adjacent(low: number, high: number): Use {
    return { predicate: this.between().predicate.opposite, slots: [low, high] };
  }

  private some(range: Range, ...parts: Use[]): Use {
    return auxiliary(this.translation.predicates.some(2, range, parts));
  }

  private axiom(range: Range, promise: Use): GroundClaim {
    const axiom = this.assert(
      auxiliary(this.translation.predicates.every(0, range, [promise])),
      [],
    );
    this.axioms.push(axiom);
    return axiom;
  }

  private assert({ predicate }: Use, names: readonly Name[]): GroundClaim {
    const claim = this.grounding.claim(predicate, names, true);
    this.grounding.solver.add([claim.literal]);
    return claim;
  }
}
