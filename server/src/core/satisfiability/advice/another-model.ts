// Finds a witness that differs from those already shown, by asking for a little more than the task.

import type { Budget } from '../../contract/budget.js';
import { decideRules } from '../../systems/decide.js';
import { finish } from '../../contract/work.js';
import type { Search } from '../../contract/work.js';
import type { Formula, Regex } from '../../logic/formula.js';
import { operatorsOf } from '../../logic/operators.js';
import type { Relation } from '../../logic/relations.js';
import { lettersOf } from '../../logic/traverse.js';
import { FiniteEvaluator } from '../../evidence/witnesses/finite/evaluate.js';
import type { Counterexample, Witness } from '../../evidence/witnesses/witness.js';
import { openSystemTask, openTask } from '../../contract/open-task.js';
import { problemOf } from '../../contract/problem.js';
import type { Problem, SystemProblem } from '../../contract/problem.js';
import type { Task } from '../../contract/task.js';
import { smallest } from '../portfolio/smallest.js';
import { Inquiry } from '../portfolio/inquiry.js';

type Shown = Witness | Counterexample;

/** A longer path would make too large an automaton. */
const LONGEST_PATTERN = 200;
/** The first model may have several steps around its interval already. */
const EXTRA_ROOM = 12;
const MODEL_WORK = 240_000;

/** A confirmed witness that is none of `shown`, or nothing if the budget finds none. */
export function anotherModel(
  task: Task,
  shown: readonly Shown[],
  budget: Budget,
): Shown | undefined {
  return finish(seekingAnotherModel(task, shown, budget));
}

/** As `anotherModel`, pausing as `deciding` does. */
export function* seekingAnotherModel(
  task: Task,
  shown: readonly Shown[],
  budget: Budget,
): Search<Shown | undefined> {
  const inquiry = new Inquiry(budget);
  if (task.kind === 'system' && task.claim) return undefined;
  if (task.kind === 'system') return yield* otherPath(openSystemTask(task), shown, inquiry);
  if (task.kind === 'timeline' || task.kind === 'log') return undefined;
  return yield* variedModel(openTask(task), shown, inquiry);
}

function* modelOf(problem: Problem, inquiry: Inquiry): Search<Witness | undefined> {
  if (inquiry.stop()) return undefined;
  return yield* inquiry.withPortfolio(problem, function* (portfolio) {
    const decision = yield* portfolio.decide(MODEL_WORK);
    return decision.verdict === 'sat' ? (yield* smallest(decision, portfolio)).witness : undefined;
  });
}

function isAmong(shown: readonly Shown[], witness: Shown): boolean {
  return shown.map(fingerprint).includes(fingerprint(witness));
}

function fingerprint(witness: Shown): string {
  if (witness.kind === 'track' || witness.kind === 'lasso') {
    return JSON.stringify(
      witness.kind === 'track' ? witness.states : [witness.prefix, witness.loop],
    );
  }
  if (witness.kind !== 'finite') return JSON.stringify(witness);
  const { points, at, word, classes } = witness;
  const letters = word
    ? word.map((names) => names.toSorted())
    : Object.entries(witness.letters)
        .flatMap(([name, intervals]) => intervals.map((interval) => `${name} ${interval}`))
        .sort();
  return JSON.stringify([points, at, letters, classes?.map((name) => classes.indexOf(name))]);
}

function* variedModel(
  problem: Problem,
  shown: readonly Shown[],
  inquiry: Inquiry,
): Search<Witness | undefined> {
  const grants = shown.flatMap((witness) => {
    if (witness.kind !== 'finite') return [];
    const evaluator = new FiniteEvaluator(witness, problem.strict, problem.valuation);
    return (wish: Formula): boolean => evaluator.holds(wish, witness.at);
  });
  const kinds = wishes(problem, shown.length);
  for (const [index, kind] of kinds.entries()) {
    // A spec with hundreds of letters must leave time for the later kinds.
    const share = (inquiry.budget.milliseconds * (index + 1)) / kinds.length;
    for (const wish of kind) {
      if (inquiry.stop() || inquiry.elapsed > share) break;
      if (grants.some((isGranted) => isGranted(wish))) continue;
      const wished = problemOf(problem.formulas, [...problem.requirements, wish], problem);
      const witness = yield* modelOf(wished, inquiry);
      if (!witness || isAmong(shown, witness)) continue;
      // It is the smallest only of the models that grant the wish.
      return witness.kind === 'finite' ? { ...witness, smallest: false } : witness;
    }
  }
  return undefined;
}

/**
 * Three kinds: each letter absent, present, here and not here; ever more room around the interval;
 * and, for a formula that leaves no room, each letter on the parts of the interval.
 */
function wishes({ formulas, formula }: Problem, round: number): Formula[][] {
  const letters = lettersOf(formula).map((name) => formulas.letter(name));
  if (operatorsOf(formula).includes('same')) letters.push(formulas.same);
  const either = (wish: Formula): Formula[] => [formulas.not(wish), wish];
  const onSome = (relation: Relation): Formula[] =>
    letters.flatMap((letter) => either(formulas.diamond(relation, letter)));
  const proper = formulas.not(formulas.point);
  const room: Formula[] = [];
  let [ahead, behind] = [formulas.true, formulas.true];
  for (let steps = 1; steps <= round + EXTRA_ROOM; steps++) {
    ahead = formulas.diamond('A', formulas.and([proper, ahead]));
    behind = formulas.diamond('Ai', formulas.and([proper, behind]));
    room.push(ahead, formulas.length('>', steps), behind);
  }
  const parts = (['A', 'L', 'B', 'E', 'D'] as const).flatMap(onSome);
  return [[...onSome('G'), ...letters.flatMap(either)], room, parts];
}

/** The paths whose labels begin like those of one of the given paths. */
function beginsLike(
  { formulas, formula }: SystemProblem,
  paths: readonly Counterexample[],
): Formula {
  const seen = paths.flatMap(({ steps }) => steps.flatMap(({ labels }) => labels));
  const names = [...new Set([...seen, ...lettersOf(formula)])];
  const pointLike = (labels: readonly string[]): Regex => {
    const literal = (name: string): Formula =>
      labels.includes(name) ? formulas.letter(name) : formulas.not(formulas.letter(name));
    return { kind: 'test', test: formulas.and(names.map(literal)) };
  };
  const anything: Regex = { kind: 'test', test: formulas.true };
  const rest: Regex = { kind: 'repeat', body: anything, atLeastOnce: false };
  const parts = paths.map(({ steps }): Regex => ({
    kind: 'sequence',
    parts: [...steps.map(({ labels }) => pointLike(labels)), rest],
  }));
  return formulas.pattern('#shown', { kind: 'choice', parts });
}

/**
 * Weakens the rules so that some paths no longer break them: first the paths that begin like one
 * that was shown, and else all that are no longer than those. What still fails is a new path.
 */
function* otherPath(
  problem: SystemProblem,
  shown: readonly Shown[],
  inquiry: Inquiry,
): Search<Shown | undefined> {
  const { formulas } = problem;
  const paths = shown.filter((one) => one.kind === 'track' || one.kind === 'lasso');
  const longest = Math.max(0, ...paths.map(({ steps }) => steps.length));
  const excuses = [
    ...(paths.length > 0 && longest <= LONGEST_PATTERN ? [beginsLike(problem, paths)] : []),
    formulas.length('<', longest),
  ];
  for (const excuse of excuses) {
    const formula = formulas.or([excuse, problem.formula]);
    const { budget, stop } = inquiry;
    const { verdict, witness } = yield* decideRules({ ...problem, formula }, budget, stop);
    if (verdict !== 'fails' || !witness || isAmong(shown, witness)) continue;
    return witness.kind === 'track' ? { ...witness, shortest: false } : witness;
  }
  return undefined;
}
