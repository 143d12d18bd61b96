// A finite model as a run. Row y holds the intervals that end at y, and column x those that start at x.
// A column's state has one bit for each modal claim, and its age; a row has one bit for each claim about
// A, Ai or G. A true bit is a promise that the steps enforce, and a false one promises nothing.

import { Diagrams } from '../../../kit/bdd/diagrams.js';
import { ONE, ZERO } from '../../../kit/bdd/nodes.js';
import type { Diagram } from '../../../kit/bdd/nodes.js';
import { claimsBelow, outlineOf } from '../../../logic/claims.js';
import type { Claim, ModalClaim } from '../../../logic/claims.js';
import type { Formula } from '../../../logic/formula.js';
import { subformulasOf } from '../../../logic/traverse.js';
import type { Problem } from '../../../contract/problem.js';
import type { Meter, Search } from '../../../contract/work.js';
import { TooLarge } from '../../../kit/too-large.js';
import { MOST_LEVELS } from './tuning.js';

/** A row with this bit needs an older column whose interval satisfies the body. */
export interface PastRequest {
  readonly level: number;
  readonly body: Diagram;
}

/** A column with this bit needs an interval, from this row on, that satisfies the body. */
export interface Eventuality {
  readonly level: number;
  readonly body: Diagram;
}

/** Each bit of a column's state is followed by its value after the step. */
export const NEXT = 1;

export class ColumnSystem {
  readonly diagrams = new Diagrams();
  readonly stateLevels: number[] = [];
  readonly rowLevels: number[] = [];
  readonly letterLevels = new Map<Formula, number>();
  /** Row bits with the value that asks less of the older columns. */
  readonly generous: { readonly level: number; readonly value: boolean }[] = [];
  readonly requests: PastRequest[] = [];
  /** For a bit of the state, the value that makes the rest harder. Ages and `G` have none. */
  readonly burdens = new Map<number, boolean>();
  readonly globalLevels: number[] = [];
  readonly eventualities: Eventuality[] = [];
  /** Each must hold on some interval. The first is the formula's own. */
  readonly goals: Diagram[] = [];
  /** Over the state, the row, the letters and the next state. */
  step = ONE;
  /** The state of the column that starts at a row's point. If non-strict, a condition on its step. */
  born = ONE;
  /** The states with nothing due. */
  settled = ONE;
  private levels = 0;
  private readonly conjuncts = { born: [] as Diagram[], settled: [] as Diagram[] };
  private readonly ageLevels: number[] = [];
  private readonly truths = new Map<Formula, Diagram>();

  constructor(
    readonly problem: Problem,
    private readonly meter: Meter,
  ) {}

  *metered<T>(compute: () => T): Search<T> {
    return yield* this.diagrams.metered(this.meter, compute);
  }

  /** The formula has no modality but A, Ai, B, Bi and G. `same` is read as a letter true on points. */
  *build(formula: Formula): Search<void> {
    const { formulas } = this.problem;
    const { goal, everywhere, somewhere } = outlineOf(formulas, formula);
    yield* this.addAge(formula);
    const laws: Diagram[] = [];
    for (const [part, claim] of claimsBelow(formulas, [everywhere, goal, ...somewhere])) {
      if ('relation' in claim) laws.push(yield* this.addModality(part, claim));
      else this.truths.set(part, yield* this.booleanTruth(claim));
      if (this.levels > MOST_LEVELS) throw new TooLarge('the levels');
    }
    this.goals.unshift(...[goal, ...somewhere].map((part) => this.truthOf(part)));
    this.born = yield* this.joined('and', [this.born, ...this.conjuncts.born]);
    this.settled = yield* this.joined('and', this.conjuncts.settled);
    this.step = yield* this.joined('and', [this.step, this.truthOf(everywhere), ...laws]);
  }

  literal(level: number, value: boolean): Diagram {
    return value ? this.diagrams.variable(level) : this.diagrams.node(level, ONE, ZERO);
  }

  /** The assignment to the levels, which ascend, that makes just those of `chosen` true. */
  cube(levels: readonly number[], chosen: (level: number) => boolean): Diagram {
    const { diagrams } = this;
    return levels.reduceRight<Diagram>(
      (below, level) =>
        chosen(level) ? diagrams.node(level, ZERO, below) : diagrams.node(level, below, ZERO),
      ONE,
    );
  }

  /** In halves: adding one part at a time would rebuild the whole diagram for each. */
  private *joined(operation: 'and' | 'or', parts: readonly Diagram[]): Search<Diagram> {
    if (parts.length <= 1) return parts[0] ?? (operation === 'and' ? ONE : ZERO);
    const left = yield* this.joined(operation, parts.slice(0, parts.length >> 1));
    const right = yield* this.joined(operation, parts.slice(parts.length >> 1));
    return yield* this.metered(() => this.diagrams[operation](left, right));
  }

  private truthOf(formula: Formula): Diagram {
    return this.truths.get(formula) as Diagram;
  }

  addStateBit(): number {
    this.stateLevels.push(this.levels);
    this.levels += 2;
    return this.levels - 2;
  }

  /** The age is the length of the column's next interval, in binary, up to the largest constant. */
  private *addAge(formula: Formula): Search<void> {
    const { diagrams } = this;
    const shortest = this.problem.strict ? 1 : 0;
    const cap = subformulasOf(formula).reduce(
      (most, part) => Math.max(most, part.kind === 'length' ? part.steps : 0),
      1,
    );
    for (let rest = cap - shortest; rest > 0; rest >>= 1) {
      this.ageLevels.unshift(this.addStateBit());
    }
    this.born = this.cube(this.stateLevels, () => false);
    this.step = yield* this.metered(() => {
      let [law, carry] = [ONE, diagrams.not(this.lengthAtLeast(cap))];
      for (const level of this.ageLevels) {
        const now = diagrams.variable(level);
        const sum = diagrams.ite(carry, diagrams.not(now), now);
        const next = diagrams.variable(level + NEXT);
        law = diagrams.and(law, diagrams.ite(next, sum, diagrams.not(sum)));
        carry = diagrams.and(carry, now);
      }
      return law;
    });
  }

  private lengthAtLeast(steps: number): Diagram {
    const { diagrams } = this;
    const age = steps - (this.problem.strict ? 1 : 0);
    return this.ageLevels.reduce<Diagram>(
      (lower, level, digit) =>
        (age >> digit) & 1 ? diagrams.node(level, ZERO, lower) : diagrams.node(level, lower, ONE),
      ONE,
    );
  }

  private *booleanTruth(claim: Exclude<Claim, ModalClaim>): Search<Diagram> {
    const { diagrams } = this;
    if (claim.kind === 'atom') {
      const truth = this.atomTruth(claim.atom);
      return claim.positive ? truth : diagrams.not(truth);
    }
    const parts = claim.parts.map((part) => this.truthOf(part));
    return yield* this.joined(claim.kind === 'all' ? 'and' : 'or', parts);
  }

  private atomTruth(atom: Formula): Diagram {
    const { diagrams } = this;
    if (atom.kind === 'length') return this.lengthAtLeast(atom.steps);
    const point = diagrams.not(this.lengthAtLeast(1));
    if (atom.kind === 'point') return point;
    const level = this.letterLevels.get(atom) ?? this.levels++;
    this.letterLevels.set(atom, level);
    return diagrams.or(diagrams.variable(level), atom.kind === 'same' ? point : ZERO);
  }

  /** Gives the claim its bits and its truth, and returns the law that the steps must obey. */
  private *addModality(formula: Formula, claim: ModalClaim): Search<Diagram> {
    const { diagrams } = this;
    const { kind, relation } = claim;
    const body = this.truthOf(claim.body);
    const rowLevel = relation === 'B' || relation === 'Bi' ? undefined : this.levels++;
    const row = rowLevel === undefined ? ZERO : diagrams.variable(rowLevel);
    const level = this.addStateBit();
    const [now, next] = [diagrams.variable(level), diagrams.variable(level + NEXT)];
    const isAhead = relation === 'A' || relation === 'Bi';
    this.conjuncts.born.push(yield* this.metered(() => this.birthOf(claim, now, row)));
    if (isAhead && kind === 'some') this.conjuncts.settled.push(this.literal(level, false));
    if (isAhead && kind === 'some') this.eventualities.push({ level, body });
    if (relation === 'G') this.globalLevels.push(level);
    else this.burdens.set(level, isAhead);
    this.truths.set(formula, relation === 'A' ? row : relation === 'Bi' ? next : now);
    if (rowLevel !== undefined) this.addRowBit(rowLevel, claim, body);
    if (relation === 'G' && kind === 'some') {
      this.goals.push(yield* this.metered(() => diagrams.ite(row, body, ONE)));
    }
    return yield* this.metered(() => {
      const withBody = (rest: Diagram): Diagram =>
        kind === 'some' ? diagrams.or(body, rest) : diagrams.and(body, rest);
      if (isAhead) return diagrams.ite(now, withBody(next), ONE);
      if (relation === 'B') return diagrams.ite(next, withBody(now), ONE);
      const kept =
        relation === 'G'
          ? diagrams.and(this.equal(now, next), this.equal(now, row))
          : diagrams.ite(next, now, ONE);
      return kind === 'some' ? kept : diagrams.and(kept, diagrams.ite(row, body, ONE));
    });
  }

  private birthOf({ kind, relation, body }: ModalClaim, now: Diagram, row: Diagram): Diagram {
    if (relation === 'B' && kind === 'every') return now;
    // A point interval may serve the past request of its own column.
    const maySelfServe = relation === 'Ai' && kind === 'some' && !this.problem.strict;
    return this.equal(now, maySelfServe ? this.diagrams.or(row, this.truthOf(body)) : row);
  }

  private addRowBit(level: number, { kind, relation }: ModalClaim, body: Diagram): void {
    this.rowLevels.push(level);
    if (relation !== 'G') this.generous.push({ level, value: relation === 'A' });
    if (relation === 'Ai' && kind === 'some') this.requests.push({ level, body });
  }

  private equal(left: Diagram, right: Diagram): Diagram {
    return this.diagrams.ite(left, right, this.diagrams.not(right));
  }
}
