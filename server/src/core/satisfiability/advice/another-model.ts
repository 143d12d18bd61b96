// Finds a witness that differs from those already shown, by asking for a little more than the task.

import type { Budget } from '../../contract/budget.js';
import { decideRules } from '../../systems/decide.js';
import { finish } from '../../contract/work.js';
import type { Search } from '../../contract/work.js';
import type { Formula, Regex } from '../../logic/formula.js';
import { confirm } from '../../evidence/witnesses/confirm.js';
import type { Interval } from '../../evidence/witnesses/confirmation.js';
import { lettersOf, subformulasOf } from '../../logic/traverse.js';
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
const ALLEN = ['A', 'L', 'O', 'D', 'B', 'E', 'Ai', 'Li', 'Oi', 'Di', 'Bi', 'Ei'] as const;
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

function isAmong(shown: readonly Shown[], witness: Shown, key = fingerprint): boolean {
  return shown.map(key).includes(key(witness));
}

function fingerprint(witness: Shown): string {
  if (witness.kind === 'track' || witness.kind === 'lasso') {
    return JSON.stringify(
      witness.kind === 'track' ? witness.states : [witness.prefix, witness.loop],
    );
  }
  if (witness.kind !== 'finite' && witness.kind !== 'sparse') {
    return JSON.stringify({ ...witness, at: undefined });
  }
  return JSON.stringify([witness.points, happenings(witness), firstPointOf(witness)]);
}

type Line = Extract<Witness, { kind: 'finite' | 'sparse' }>;

function lanesOf(witness: Line): (readonly [string, Interval])[] {
  if (witness.kind === 'sparse') {
    const lanes = [witness.letters, witness.signals ?? {}, { same: witness.same ?? [] }];
    return lanes
      .flatMap(Object.entries<readonly Interval[]>)
      .flatMap(([name, all]) => all.map((one) => [name, one] as const));
  }
  const { word = [], letters, classes = [] } = witness;
  const ofPoints = new Set(word.flat());
  return [
    ...word.flatMap((names, point) => names.map((name) => [name, [point, point]] as const)),
    ...Object.entries(letters).flatMap(([name, all]) =>
      ofPoints.has(name) ? [] : all.map((one) => [name, one] as const),
    ),
    ...classes.flatMap((name, point) =>
      classes.indexOf(name) < point ? [['same', [classes.indexOf(name), point]] as const] : [],
    ),
  ];
}

function firstPointOf(witness: Line): number {
  return lanesOf(witness).reduce((first, [, [start]]) => Math.min(first, start), witness.points);
}

/** What a reader sees in a timeline: not where it is read, nor the empty time around it. */
function happenings(witness: Shown): string {
  if (witness.kind !== 'finite' && witness.kind !== 'sparse') return fingerprint(witness);
  const first = firstPointOf(witness);
  const lanes = lanesOf(witness).map(([name, [x, y]]) => `${name} ${x - first} ${y - first}`);
  return JSON.stringify([lanes.sort(), witness.kind === 'sparse' && witness.regions]);
}

/** One in which something else happens; failing that, one with other room around the same. */
function* variedModel(
  problem: Problem,
  shown: readonly Shown[],
  inquiry: Inquiry,
): Search<Witness | undefined> {
  const models = shown.filter((one) => one.kind !== 'track' && one.kind !== 'lasso');
  const isGranted = (wish: Formula): boolean =>
    models.some((model) => {
      // A word's intervals may have been left out on the way here, so it is read by its points.
      if (model.kind !== 'finite') {
        return confirm(model, problemOf(problem.formulas, [wish], problem)).status === 'confirmed';
      }
      return new FiniteEvaluator(model, problem.strict, problem.valuation).holds(wish, model.at);
    });
  const kinds = wishes(problem, models);
  let padded: Witness | undefined;
  for (const [index, kind] of kinds.entries()) {
    // A spec with hundreds of letters must leave time for the later kinds.
    const share = (inquiry.budget.milliseconds * (index + 1)) / kinds.length;
    for (const wish of kind) {
      if (inquiry.stop() || inquiry.elapsed > share) break;
      if (isGranted(wish)) continue;
      const wished = problemOf(problem.formulas, [...problem.requirements, wish], problem);
      const found = yield* modelOf(wished, inquiry);
      if (!found || isAmong(shown, found)) continue;
      // It is the smallest only of the models that grant the wish.
      const witness = 'smallest' in found ? { ...found, smallest: false } : found;
      if (!isAmong(shown, witness, happenings)) return witness;
      padded ??= witness;
    }
  }
  return padded;
}

/**
 * Each letter absent or present; longer than it has been, twice, or in a new relation to the next
 * letter; here or not here, and on the parts of the interval; and ever more room around that.
 */
function wishes({ formulas, formula }: Problem, shown: readonly Witness[]): Formula[][] {
  const letters = subformulasOf(formula).filter(
    ({ kind }) => kind === 'letter' || kind === 'signal' || kind === 'same',
  );
  const either = (wish: Formula): Formula[] => [wish, formulas.not(wish)];
  const somewhere = (...all: Formula[]): Formula => formulas.diamond('G', formulas.and(all));
  const lanes = shown.flatMap((one) =>
    one.kind === 'finite' || one.kind === 'sparse' ? lanesOf(one) : [],
  );
  const longer = letters.flatMap((letter) => {
    const own = lanes.filter(([name]) => 'name' in letter && name === letter.name);
    const longest = own.reduce((most, [, [x, y]]) => Math.max(most, y - x), 0);
    return longest > 0 ? somewhere(letter, formulas.length('>', longest)) : [];
  });
  const twice = letters.map((letter) => somewhere(letter, formulas.diamond('L', letter)));
  const related = ALLEN.flatMap((relation) =>
    letters
      .slice(1)
      .map((next, index) => somewhere(letters[index], formulas.diamond(relation, next))),
  );
  // Each model begins with another sort of change, and at another letter.
  const turned = <T>(all: T[]): T[] => all.map((_, at) => all[(at + shown.length) % all.length]);
  const changes = turned([twice, longer, related].map(turned)).flat();
  const parts = (['A', 'L', 'B', 'E', 'D'] as const).flatMap((relation) =>
    letters.flatMap((letter) => either(formulas.diamond(relation, letter))),
  );
  const proper = formulas.not(formulas.point);
  const room: Formula[] = [];
  let [ahead, behind] = [formulas.true, formulas.true];
  for (let steps = 1; steps <= shown.length + EXTRA_ROOM; steps++) {
    ahead = formulas.diamond('A', formulas.and([proper, ahead]));
    behind = formulas.diamond('Ai', formulas.and([proper, behind]));
    room.push(ahead, formulas.length('>', steps), behind);
  }
  const presence = letters.flatMap((letter) => either(somewhere(letter)));
  return [presence, changes, [...letters.flatMap(either), ...parts], room];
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
