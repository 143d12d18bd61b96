// The evaluator of tree models. It shares no code with the engines.
//
// No readable operator looks at the start of an interval, so truth depends on its kind alone. The
// paths from a point are the paths through the kinds of interval, which makes the result exact.

import { among, BOOLEAN_KINDS } from '../../../logic/features.js';
import type { Reader } from '../../../logic/features.js';
import type { Formula, Shape } from '../../../logic/formula.js';
import { fold } from '../../../logic/traverse.js';
import type { TreeModel, TreePlace } from './witness.js';

/** A flag for each kind of proper interval, and then one for each kind of point interval. */
type KindFlags = Uint8Array;

export const TREE_READER: Reader = { reads: ['A', 'L', 'G', 'A<A>'] };

/** For a well-formed model in which every kind occurs. */
export class TreeEvaluator {
  private readonly firstPoint: number;
  private readonly size: number;
  /** For each kind of interval, those that it prolongs, once for each way in which it does. */
  private readonly shorter: number[][];
  private readonly placesOfLetter = new Map<string, number[]>();

  constructor(
    private readonly model: TreeModel,
    private readonly strict: boolean,
  ) {
    const { points, intervals } = model;
    this.firstPoint = intervals.length;
    this.size = intervals.length + points.length;
    this.shorter = intervals.map(() => []);
    intervals.forEach(({ longer }, kind) =>
      longer.forEach((next) => this.shorter[next].push(kind)),
    );
    [...intervals, ...points].forEach(({ letters = [] }, place) => {
      for (const letter of letters) {
        if (!this.placesOfLetter.has(letter)) this.placesOfLetter.set(letter, []);
        this.placesOfLetter.get(letter)?.push(place);
      }
    });
  }

  holds(formula: Formula, { from, interval }: TreePlace): boolean {
    const truth = fold<KindFlags>([formula], (shape) => this.define(shape))(formula);
    return truth[interval ?? this.firstPoint + from] === 1;
  }

  private define(node: Shape<KindFlags>): KindFlags {
    const shape = among(node, [...BOOLEAN_KINDS, 'inevitable', 'diamond']);
    switch (shape.kind) {
      case 'true':
        return this.where(() => true);
      case 'point':
        return this.where((place) => place >= this.firstPoint);
      case 'letter': {
        const truth = new Uint8Array(this.size);
        for (const place of this.placesOfLetter.get(shape.name) ?? []) truth[place] = 1;
        return truth;
      }
      case 'not':
        return this.where((place) => shape.body[place] === 0);
      case 'and':
        return this.where((place) => shape.operands.every((operand) => operand[place] === 1));
      case 'iff':
        return this.where((place) => shape.left[place] === shape.right[place]);
      case 'inevitable':
        return this.endingAt(this.starts(shape.body, 'every path', !this.strict));
      case 'diamond':
        return this.diamond(shape.relation, shape.body);
    }
  }

  private diamond(relation: string, body: KindFlags): KindFlags {
    const starts = this.starts(body, 'some path', !this.strict);
    if (relation === 'A') return this.endingAt(starts);
    if (relation === 'L') {
      return this.endingAt(this.starts(this.endingAt(starts), 'some path', false));
    }
    return new Uint8Array(this.size).fill(Number(starts.includes(true)));
  }

  /** For each kind of point, whether the body holds on an interval from it along such paths. */
  private starts(
    body: KindFlags,
    paths: 'some path' | 'every path',
    withPoint: boolean,
  ): boolean[] {
    const { points, intervals } = this.model;
    const needed = (ways: readonly number[]): number =>
      paths === 'some path' ? 1 : Math.max(1, ways.length);
    // A least fixpoint, so a path that goes round a cycle for ever does not reach the body.
    const missing = intervals.map(({ longer }) => needed(longer));
    const reaching = new Set([...intervals.keys()].filter((kind) => body[kind] === 1));
    for (const kind of reaching) {
      for (const before of this.shorter[kind]) if (--missing[before] === 0) reaching.add(before);
    }
    return points.map(
      ({ steps }, point) =>
        (withPoint && body[this.firstPoint + point] === 1) ||
        steps.filter((step) => reaching.has(step)).length >= needed(steps),
    );
  }

  private endingAt(points: readonly boolean[]): KindFlags {
    const { firstPoint, model } = this;
    return this.where(
      (place) => points[place < firstPoint ? model.intervals[place].end : place - firstPoint],
    );
  }

  private where(isTrue: (place: number) => boolean): KindFlags {
    const truth = new Uint8Array(this.size);
    for (let place = 0; place < this.size; place++) truth[place] = Number(isTrue(place));
    return truth;
  }
}
