// Evaluates requirements on a timeline, which is one finite model written out.

import type { Budget } from '../contract/budget.js';
import type { Problem } from '../contract/problem.js';
import type { Breach } from '../contract/result.js';
import type { Timeline } from '../contract/task.js';
import type { Search } from '../contract/work.js';
import type { Interval } from '../evidence/witnesses/confirmation.js';
import { FINITE_READER, FiniteEvaluator } from '../evidence/witnesses/finite/evaluate.js';
import { positions } from '../evidence/witnesses/finite/rows.js';
import type { FiniteWitness } from '../evidence/witnesses/finite/witness.js';
import { Effort } from '../evidence/witnesses/sparse/effort.js';
import { SPARSE_READER, SparseEvaluator } from '../evidence/witnesses/sparse/evaluate.js';
import { factsOf } from '../evidence/witnesses/sparse/facts.js';
import { firstInterval } from '../evidence/witnesses/sparse/search.js';
import type { SparseModel, SparseWitness } from '../evidence/witnesses/sparse/witness.js';
import { firstIntervals, sizeOf } from '../evidence/witnesses/sparse/zone.js';
import { TooLarge } from '../kit/too-large.js';
import { counted, listed } from '../kit/wording.js';
import { canRead, unreadBy } from '../logic/features.js';
import type { Formula } from '../logic/formula.js';
import { conjunctsOf } from '../logic/traverse.js';
import { finiteModelOf, sparseModelOf } from './timeline-models.js';
import { isSpent, unfinished } from './unfinished.js';
import type { Unfinished } from './unfinished.js';

export interface TimelineVerdict {
  readonly verdict: 'holds' | 'fails';
  /** The timeline itself, read where the requirements hold, or else where it goes wrong. */
  readonly witness: FiniteWitness | SparseWitness;
  readonly breaches?: readonly Breach[];
}

const LISTED_INTERVALS = 20;
/** Up to here a timeline without a `step` is reported point by point. */
const MOST_LISTED_POINTS = { free: 10_000, homogeneous: 1_000, local: 1_000 };
/** Up to here the evaluator of finite models is quick on any formula, and can take over. */
const MOST_DENSE_POINTS = 1_000;
/** About a second: before that evaluator takes over, and for counting the breaches of a rule. */
const PATIENCE = 4_000_000;

/** The two questions that a verdict needs. */
interface Inspector {
  /** The first interval on which the formula holds and may be read. */
  placeOf(formula: Formula): Interval | undefined;
  offences(formula: Formula): Omit<Breach, 'requirement'>;
}

export function* evaluateTimeline(
  { timeline, step }: { readonly timeline: Timeline; readonly step?: number },
  problem: Problem,
  budget: Budget,
  stop: () => boolean,
): Search<TimelineVerdict | Unfinished> {
  const model = sparseModelOf(timeline, problem);
  const isShort = step === undefined && model.points <= MOST_LISTED_POINTS[problem.valuation];
  const readAt = (at: Interval): TimelineVerdict['witness'] =>
    isShort
      ? { kind: 'finite', ...finiteModelOf(model, problem), at, smallest: false }
      : { kind: 'sparse', ...model, at, smallest: false };
  try {
    const inspector = inspectorOf(
      model,
      problem,
      new Effort((spent) => stop() || isSpent(budget, spent)),
    );
    const at = inspector.placeOf(problem.formula);
    if (at) return { verdict: 'holds', witness: readAt(at) };
    const breaches: Breach[] = [];
    let offending: Interval | undefined;
    for (const [requirement, formula] of problem.requirements.entries()) {
      yield;
      if (inspector.placeOf(formula)) continue;
      const offence = problem.formulas.or(conjunctsOf(formula).flatMap(forbiddenBy));
      const found = inspector.offences(offence);
      offending ??= found.intervals[0];
      const intervals = found.intervals.map(([x, y]): Interval => [
        x + timeline.from,
        y + timeline.from,
      ]);
      breaches.push({ requirement, ...found, intervals });
    }
    return { verdict: 'fails', witness: readAt(offending ?? firstOf(problem)), breaches };
  } catch (error) {
    return unfinished(error, budget);
  }
}

function firstOf({ strict }: Problem): Interval {
  return [0, strict ? 1 : 0];
}

function inspectorOf(model: SparseModel, problem: Problem, effort: Effort): Inspector {
  const isSmall = model.points <= MOST_DENSE_POINTS && canRead(FINITE_READER, problem.formula);
  let dense: Inspector | undefined;
  const pointwise = (): Inspector => (dense ??= denseInspector(model, problem));
  const unread = unreadBy(SPARSE_READER, problem.formula);
  if (unread.length > 0) {
    if (isSmall) return pointwise();
    const tooLong = canRead(FINITE_READER, problem.formula);
    const which = tooLong ? ` of more than ${counted(MOST_DENSE_POINTS, 'point')}` : '';
    throw new TooLarge(`No evaluator reads ${listed(unread)} on a timeline${which}.`);
  }
  const sparse = sparseInspector(model, problem, effort);
  if (!isSmall) return sparse;
  const either = <T>(ask: (inspector: Inspector) => T): T =>
    ((dense ? undefined : effort.attempt(PATIENCE, () => [ask(sparse)])) ?? [ask(pointwise())])[0];
  return {
    placeOf: (formula) => either((inspector) => inspector.placeOf(formula)),
    offences: (formula) => either((inspector) => inspector.offences(formula)),
  };
}

function sparseInspector(model: SparseModel, problem: Problem, effort: Effort): Inspector {
  const evaluator = new SparseEvaluator(factsOf(model), problem, effort);
  const first = firstOf(problem);
  const firstPlace = (formula: Formula): Interval | undefined =>
    firstInterval(evaluator.truthOf(formula), evaluator.all);
  return {
    placeOf(formula) {
      if (!problem.initially) return firstPlace(formula);
      return evaluator.holds(formula, first) ? first : undefined;
    },
    offences(formula) {
      const zones = effort.attempt(PATIENCE, () => evaluator.where(formula));
      if (zones) {
        const count = zones.reduce((sum, zone) => sum + sizeOf(zone), 0);
        return { intervals: firstIntervals(zones, LISTED_INTERVALS), count };
      }
      const place = firstPlace(formula);
      return place
        ? { intervals: [place], count: 1, uncounted: true }
        : { intervals: [], count: 0 };
    },
  };
}

function denseInspector(model: SparseModel, problem: Problem): Inspector {
  const { strict, valuation, initially } = problem;
  const evaluator = new FiniteEvaluator(finiteModelOf(model, problem), strict, valuation);
  const first = firstOf(problem);
  return {
    placeOf(formula) {
      if (!initially) return take(evaluator.where(formula), 1)[0];
      return evaluator.holds(formula, first) ? first : undefined;
    },
    offences: (formula) => ({
      intervals: take(evaluator.where(formula), LISTED_INTERVALS),
      count: evaluator.rowsOf(formula).reduce((sum, row) => sum + positions(row).length, 0),
    }),
  };
}

/** What a rule `[G] f` forbids everywhere, namely `!f`. */
export function forbiddenBy(rule: Formula): Formula[] {
  if (rule.kind !== 'not' || rule.body.kind !== 'diamond') return [];
  return rule.body.relation === 'G' && !rule.body.delta ? [rule.body.body] : [];
}

function take<T>(items: Iterable<T>, count: number): T[] {
  const taken: T[] = [];
  for (const item of items) if (taken.push(item) === count) break;
  return taken;
}
