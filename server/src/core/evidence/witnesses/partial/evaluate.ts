// The truth definition on a finite partial order. It shares no code with the engines.

import { among, BOOLEAN_KINDS, CDT, HS } from '../../../logic/features.js';
import type { Reader } from '../../../logic/features.js';
import type { ChopOperator, Formula, Shape } from '../../../logic/formula.js';
import { RELATIONS } from '../../../logic/relations.js';
import type { Comparison, Relation } from '../../../logic/relations.js';
import { fold } from '../../../logic/traverse.js';
import type { Interval } from '../confirmation.js';
import type { Paths } from './order.js';
import type { PartialWitness } from './witness.js';

/** False on whatever is no interval. */
type IntervalTest = (x: number, y: number) => boolean;

export const PARTIAL_READER: Reader = { reads: [...HS, ...CDT, 'A<A>', 'len'] };

export class PartialEvaluator {
  private readonly points: readonly number[];
  private readonly intervals: readonly Interval[];

  constructor(
    private readonly witness: PartialWitness,
    private readonly paths: Paths,
    strict: boolean,
  ) {
    this.points = [...paths.keys()];
    this.intervals = this.points.flatMap((x) =>
      this.points.flatMap((y): Interval[] => (paths[x][y] && (x < y || !strict) ? [[x, y]] : [])),
    );
  }

  holds(formula: Formula, [x, y]: Interval): boolean {
    return fold<IntervalTest>([formula], (shape) => this.tabulated(this.define(shape)))(formula)(
      x,
      y,
    );
  }

  private tabulated(truth: IntervalTest): IntervalTest {
    const size = this.points.length;
    const table = new Uint8Array(size * size);
    for (const [x, y] of this.intervals) table[x * size + y] = Number(truth(x, y));
    return (x, y) => table[x * size + y] === 1;
  }

  private define(node: Shape<IntervalTest>): IntervalTest {
    const { letters } = this.witness;
    const shape = among(node, [...BOOLEAN_KINDS, 'length', 'diamond', 'chop', 'inevitable']);
    switch (shape.kind) {
      case 'true':
        return () => true;
      case 'point':
        return (x, y) => x === y;
      case 'length':
        return (x, y) => this.between(x, y).length > shape.steps;
      case 'letter': {
        const listed = Object.hasOwn(letters, shape.name) ? letters[shape.name] : [];
        return (x, y) => listed.some(([u, v]) => u === x && v === y);
      }
      case 'not':
        return (x, y) => !shape.body(x, y);
      case 'and':
        return (x, y) => shape.operands.every((operand) => operand(x, y));
      case 'iff':
        return (x, y) => shape.left(x, y) === shape.right(x, y);
      case 'diamond': {
        const targets = this.intervals.filter(([u, v]) => shape.body(u, v));
        return (x, y) => targets.some(([u, v]) => this.related(shape.relation, x, y, u, v));
      }
      case 'chop':
        return this.chop(shape.operator, shape.left, shape.right);
      case 'inevitable':
        return (_, y) =>
          this.leavesFrom(y).every((leaf) => this.between(y, leaf).some((z) => shape.body(y, z)));
    }
  }

  private chop(operator: ChopOperator, left: IntervalTest, right: IntervalTest): IntervalTest {
    return (x, y) =>
      this.points.some((z) => {
        if (operator === 'C') return left(x, z) && right(z, y);
        return operator === 'D' ? left(z, x) && right(z, y) : left(y, z) && right(x, z);
      });
  }

  private related(relation: Relation, x: number, y: number, u: number, v: number): boolean {
    if (relation === 'I') {
      const shared = this.between(x, y).some((z) => this.between(u, v).includes(z));
      return shared && (u !== x || v !== y);
    }
    const ends = { x, y, u, v };
    const compare = ([left, operator, right]: Comparison): boolean => {
      if (ends[left] === ends[right]) return operator !== '<';
      return operator !== '=' && this.paths[ends[left]][ends[right]] !== undefined;
    };
    return RELATIONS[relation].alternatives.some((comparisons) => comparisons.every(compare));
  }

  private leavesFrom(point: number): number[] {
    const isLeaf = (leaf: number): boolean => this.witness.steps.every(([from]) => from !== leaf);
    return this.points.filter((leaf) => this.paths[point][leaf] && isLeaf(leaf));
  }

  private between(x: number, y: number): readonly number[] {
    return this.paths[x][y] ?? [];
  }
}
