// Evaluates requirements on a timeline, which is one finite model written out.

import type { Formula } from '../logic/formula.js';
import { conjunctsOf } from '../logic/traverse.js';
import type { Problem } from '../contract/problem.js';
import type { Breach } from '../contract/result.js';
import type { Timeline } from '../contract/task.js';
import type { Interval } from '../evidence/witnesses/confirmation.js';
import { FiniteEvaluator } from '../evidence/witnesses/finite/evaluate.js';
import { positions } from '../evidence/witnesses/finite/rows.js';
import { modelOfWord } from '../evidence/witnesses/finite/witness.js';
import type { FiniteModel, FiniteWitness } from '../evidence/witnesses/finite/witness.js';

export interface TimelineVerdict {
  readonly verdict: 'holds' | 'fails';
  /** The timeline itself, read where the requirements hold, or else where it goes wrong. */
  readonly witness: FiniteWitness;
  readonly breaches?: readonly Breach[];
}

const LISTED_INTERVALS = 20;

function classesOf(points: number, pairs: readonly Interval[]): number[] {
  const parent = Array.from({ length: points }, (_, point) => point);
  const rootOf = (start: number): number => {
    let point = start;
    while (parent[point] !== point) point = parent[point] = parent[parent[point]];
    return point;
  };
  for (const [x, y] of pairs) parent[rootOf(y)] = rootOf(x);
  return parent.map((_, point) => rootOf(point));
}

function modelOfTimeline(timeline: Timeline, problem: Problem): FiniteModel {
  const origin = timeline.from;
  const points = timeline.to - origin + 1;
  const shift = ([x, y]: Interval): Interval => [x - origin, y - origin];
  const classes = timeline.same.length > 0 && classesOf(points, timeline.same.map(shift));
  const common = { origin, ...(classes && { classes }) };
  const letters = new Map<string, Interval[]>();
  for (const { name, intervals } of timeline.letters) {
    letters.set(name, [...(letters.get(name) ?? []), ...intervals.map(shift)]);
  }
  if (problem.valuation === 'free') {
    const admitted = [...letters].map(
      ([name, intervals]) =>
        [name, intervals.filter(([x, y]) => x < y || !problem.strict)] as const,
    );
    return { points, letters: Object.fromEntries(admitted), ...common };
  }
  const word = Array.from({ length: points }, (): string[] => []);
  for (const [name, intervals] of letters) {
    for (const [x, y] of intervals) {
      for (let point = x; point <= y; point++)
        if (word[point].at(-1) !== name) word[point].push(name);
    }
  }
  return { ...modelOfWord(word, problem), ...common };
}

export function evaluateTimeline(timeline: Timeline, problem: Problem): TimelineVerdict {
  const model = modelOfTimeline(timeline, problem);
  const evaluator = new FiniteEvaluator(model, problem.strict, problem.valuation);
  const first: Interval = [0, problem.strict ? 1 : 0];
  const placeOf = (formula: Formula): Interval | undefined => {
    if (problem.initially) return evaluator.holds(formula, first) ? first : undefined;
    return take(evaluator.where(formula), 1)[0];
  };
  const readAt = (at: Interval): FiniteWitness => ({
    kind: 'finite',
    ...model,
    at,
    smallest: false,
  });

  const at = placeOf(problem.formula);
  if (at) return { verdict: 'holds', witness: readAt(at) };
  const breaches = problem.requirements.flatMap((formula, requirement): Breach[] => {
    if (placeOf(formula)) return [];
    const offence = problem.formulas.or(conjunctsOf(formula).flatMap(forbiddenBy));
    const rows = evaluator.rowsOf(offence);
    const count = rows.reduce((sum, row) => sum + (row === 0n ? 0 : positions(row).length), 0);
    const intervals = take(evaluator.where(offence), LISTED_INTERVALS).map(([x, y]): Interval => [
      x + timeline.from,
      y + timeline.from,
    ]);
    return [{ requirement, intervals, count }];
  });
  const [x, y] = breaches.flatMap((breach) => breach.intervals)[0] ?? [];
  const offending: Interval = x === undefined ? first : [x - timeline.from, y - timeline.from];
  return { verdict: 'fails', witness: readAt(offending), breaches };
}

/** What a rule `[G] f` forbids everywhere, namely `!f`. */
function forbiddenBy(rule: Formula): Formula[] {
  if (rule.kind !== 'not' || rule.body.kind !== 'diamond') return [];
  return rule.body.relation === 'G' && !rule.body.delta ? [rule.body.body] : [];
}

function take<T>(items: Iterable<T>, count: number): T[] {
  const taken: T[] = [];
  for (const item of items) if (taken.push(item) === count) break;
  return taken;
}
