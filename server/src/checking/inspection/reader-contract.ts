// One view of every kind of witness: the points of its picture, and the truth of formulas on the
// intervals between them, which always comes from the evaluator that confirms that kind.

import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import type { Formula } from '../../core/logic/formula.js';

export interface Reader {
  /** The label of each point. */
  readonly points: readonly string[];
  /** If there are more points than are drawn: for each, the drawn one that it repeats. */
  readonly drawnAs?: readonly number[];
  /** Where the formula is read, if that is among the points. */
  at(): Interval | undefined;
  /** Asked only of intervals. Nothing if the answer is out of reach. */
  readonly truth: (formula: Formula, interval: Interval) => boolean | undefined;
  /** The picture has every interval of the model. */
  readonly isWhole: boolean;
  /** Whether x is at or before y. Absent if the points are in linear order. */
  readonly precedes?: (x: number, y: number) => boolean;
  /** The length of an interval. Absent if the picture skips points. */
  readonly lengthOf?: (interval: Interval) => number;
  /** On a time axis: how many steps after the start each point lies. */
  readonly times?: readonly number[];
  /** The ends of the intervals from a point that have the formula, if these are known at once. */
  readonly endsOf?: (formula: Formula, start: number) => readonly number[];
}
