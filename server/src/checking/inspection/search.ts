// Finds, among the points of a picture, the intervals that a modality, a chop or a star reaches.
// Whatever it returns is related as claimed, and the reader has said that the operands hold there.

import type { ChopOperator, Delta, Formula } from '../../core/logic/formula.js';
import { related, RELATIONS } from '../../core/logic/relations.js';
import type { Comparison, Relation } from '../../core/logic/relations.js';
import type { EndpointCondition } from '../../core/logic/terms.js';
import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import type { Reader } from './reader-contract.js';

export interface Reach {
  readonly relation: Relation;
  readonly delta?: Delta;
  readonly conditions?: readonly EndpointCondition[];
}

export class IntervalSearch {
  private readonly points: readonly number[];

  constructor(
    private readonly reader: Reader,
    private readonly strict: boolean,
    /** The time is up: every search ends, and every truth is unknown. */
    readonly stop: () => boolean,
  ) {
    this.points = [...reader.points.keys()];
  }

  isInterval([x, y]: Interval): boolean {
    const isInside = x in this.points && y in this.points;
    return isInside && (x === y ? !this.strict : this.precedes(x, y));
  }

  truth(formula: Formula, interval: Interval): boolean | undefined {
    return this.stop() ? undefined : this.reader.truth(formula, interval);
  }

  /** The first `most` intervals within reach on which the formula holds. */
  targets(from: Interval, reach: Reach, formula: Formula, most: number): Interval[] {
    const found: Interval[] = [];
    const { endsOf } = this.reader;
    for (const u of this.points) {
      if (this.stop()) break;
      if (!this.mayStartAt(u, from, reach.relation)) continue;
      for (const v of endsOf?.(formula, u) ?? this.points) {
        const target: Interval = [u, v];
        if (!this.isInterval(target) || !this.reaches(from, target, reach)) continue;
        if (this.truth(formula, target) && found.push(target) === most) return found;
      }
    }
    return found;
  }

  /** For each place of the third point, the intervals on which a chop reads its two operands. */
  *cuts([x, y]: Interval, operator: ChopOperator): Generator<readonly [Interval, Interval]> {
    for (const z of this.points) {
      const [toCut, fromCut]: Interval[] = [[x, z], [z, y]]; // prettier-ignore
      const first: Interval = { C: toCut, D: [z, x] as const, T: [y, z] as const }[operator];
      const second = operator === 'T' ? toCut : fromCut;
      if (this.isInterval(first) && this.isInterval(second)) yield [first, second];
    }
  }

  /** The fewest pieces into which the interval splits so that each has the formula. */
  pieces([x, y]: Interval, formula: Formula): Interval[] {
    const starts = new Map([[x, x]]);
    for (const u of starts.keys()) {
      if (starts.has(y) || this.stop()) break;
      for (const v of this.reader.endsOf?.(formula, u) ?? this.points) {
        if (u < v && v <= y && !starts.has(v) && this.truth(formula, [u, v])) starts.set(v, u);
      }
    }
    const pieces: Interval[] = [];
    for (let v = y, u = starts.get(v); u !== undefined && u < v; v = u, u = starts.get(v)) {
      pieces.push([u, v]);
    }
    return pieces.reverse();
  }

  private precedes(x: number, y: number): boolean {
    return this.reader.precedes?.(x, y) ?? x <= y;
  }

  private compare(ends: Record<string, number>, [left, operator, right]: Comparison): boolean {
    if (ends[left] === ends[right]) return operator !== '<';
    return operator !== '=' && this.precedes(ends[left], ends[right]);
  }

  /** Most relations rule out most starts, which makes a search of 1,000 points quick. */
  private mayStartAt(u: number, [x, y]: Interval, relation: Relation): boolean {
    if (this.reader.precedes) return true;
    return RELATIONS[relation].alternatives.some((comparisons) =>
      comparisons.every((one) => one.includes('v') || this.compare({ x, y, u }, one)),
    );
  }

  /** Where the picture skips points without saying how many, only their order is known. */
  private meets(
    conditions: readonly EndpointCondition[],
    from: Interval,
    target: Interval,
  ): boolean {
    const { times, lengthOf } = this.reader;
    const [x, y, u, v] = [...from, ...target].map((point) => times?.[point] ?? point);
    const ends = { x, y, u, v };
    return conditions.every(({ left, operator, right, offset }) => {
      if (offset !== 0 && !lengthOf) return false;
      return ends[left] + Number(operator === '<') <= ends[right] + offset;
    });
  }

  private reaches(
    from: Interval,
    target: Interval,
    { relation, delta, conditions }: Reach,
  ): boolean {
    if (conditions && !this.meets(conditions, from, target)) return false;
    if (delta) {
      const { lengthOf } = this.reader;
      const growth = lengthOf ? lengthOf(target) - lengthOf(from) : NaN;
      if (!(growth >= (delta.min ?? -Infinity) && growth <= (delta.max ?? Infinity))) return false;
    }
    const [[x, y], [u, v]] = [from, target];
    if (!this.reader.precedes) return related(relation, { x, y, u, v });
    if (relation !== 'I') {
      return RELATIONS[relation].alternatives.some((comparisons) =>
        comparisons.every((one) => this.compare({ x, y, u, v }, one)),
      );
    }
    // Where the order branches, the ends alone do not say whether two intervals share a point.
    const isShared = (z: number): boolean =>
      [from, target].every(([start, end]) => this.precedes(start, z) && this.precedes(z, end));
    return (u !== x || v !== y) && this.points.some(isShared);
  }
}
