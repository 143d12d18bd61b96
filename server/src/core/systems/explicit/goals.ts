// Splits the search for a path with some property into simpler searches. Whatever the property asks
// only to exist at its outermost level is left to the search, and needs no automaton or guess.

import type { Formula } from '../../logic/formula.js';
import { conjunctsOf, subformulasOf } from '../../logic/traverse.js';
import { isAssumption } from './assumptions.js';
import type { Basis } from './basis.js';
import type { Onset } from './shortest.js';
import { MAX_GOALS } from './tuning.js';

/** A path on which the formula holds from the onset to the end. */
export interface Goal {
  readonly formula: Formula;
  readonly onset: Onset;
  /** Under the trace semantics: what is assumed of the whole trace. */
  readonly assumed: readonly Formula[];
}

export function goalOf(formula: Formula, onset: Onset = 'first'): Goal {
  return { formula, onset, assumed: [] };
}

function withOnset(basis: Basis, goal: Goal): Goal[] | undefined {
  const { formula, onset } = goal;
  if (formula.kind !== 'chop' || formula.operator !== 'C') return undefined;
  const { min, max, exact } = basis.spanOf(formula.left);
  const skipped = min + Number(onset === 'later');
  if (!exact || max !== Infinity || skipped > 1) return undefined;
  return [{ ...goal, formula: formula.right, onset: skipped === 0 ? 'anywhere' : 'later' }];
}

const isGlobal = (formula: Formula): boolean => formula.kind === 'diamond';

/** For `!<A> f` with a bound on the length of f: the stretch up to that bound, which lacks f. */
function missedDeadline(basis: Basis, formula: Formula): Formula | undefined {
  const { formulas } = basis;
  const ahead = formula.kind === 'not' ? formula.body : undefined;
  if (ahead?.kind !== 'chop' || ahead.operator !== 'T' || ahead.right.kind !== 'true')
    return undefined;
  const { max } = basis.spanOf(ahead.left);
  if (max === Infinity) return undefined;
  return basis.within({ min: max, max }, formulas.not(basis.chop('C', ahead.left, formulas.true)));
}

/** Whether a path meets the goal on every trace that begins with it. */
export function needsNoFuture({ formula, assumed }: Goal): boolean {
  const looksAhead = (part: Formula): boolean =>
    isGlobal(part) || (part.kind === 'chop' && part.operator === 'T');
  return assumed.length === 0 && !subformulasOf(formula).some(looksAhead);
}

/** On a trace the search may as well run on to the end of what the formula asks of the future. */
function alongTrace(basis: Basis, goal: Goal): Goal[] | undefined {
  const { formulas } = basis;
  const conjuncts = conjunctsOf(goal.formula);
  const without = (one: Formula): Formula =>
    formulas.and(conjuncts.filter((other) => other !== one));
  const assumed = conjuncts.filter((conjunct) => isAssumption(basis, conjunct));
  if (assumed.length > 0) {
    const formula = formulas.and(conjuncts.filter((conjunct) => !assumed.includes(conjunct)));
    return [{ ...goal, formula, assumed: [...goal.assumed, ...assumed] }];
  }
  const ahead = conjuncts.find((one) => one.kind === 'chop' && one.operator === 'T');
  if (ahead?.kind === 'chop' && !conjuncts.some(isGlobal)) {
    const formula = formulas.and([ahead.right, basis.chop('C', without(ahead), ahead.left)]);
    return [{ ...goal, formula }];
  }
  const missed = conjuncts.map((one) => missedDeadline(basis, one)).findIndex(Boolean);
  if (missed >= 0 && !conjuncts.some(isGlobal)) {
    const wait = missedDeadline(basis, conjuncts[missed]) as Formula;
    return [{ ...goal, formula: basis.chop('C', without(conjuncts[missed]), wait) }];
  }
  const global = conjuncts.find(isGlobal);
  if (global?.kind !== 'diamond' || goal.onset !== 'first') return undefined;
  const rest = basis.spanOf(without(global));
  if (rest.exact) {
    return rest.min > rest.max ? [] : [{ ...goal, formula: global.body, onset: 'anywhere' }];
  }
  const upToEnd = (formula: Formula): Formula => basis.chop('C', formula, formulas.true);
  const somewhere = conjuncts.flatMap((one) =>
    one.kind === 'diamond' ? [basis.chop('C', formulas.true, upToEnd(one.body))] : [],
  );
  const start = upToEnd(formulas.and(conjuncts.filter((one) => !isGlobal(one))));
  return [{ ...goal, formula: formulas.and([start, ...somewhere]) }];
}

/**
 * Goals of which one can be met iff the given one can. On finite paths the shortest paths stay the
 * same; on traces, the traces do.
 */
export function goalsOf(basis: Basis, whole: Goal, onTraces: boolean): Goal[] {
  const goals: Goal[] = [];
  const seen = new Set<string>();
  const pending = [whole];
  for (let goal = pending.pop(); goal; goal = pending.pop()) {
    const key = [goal.onset, goal.formula.id, ...goal.assumed.map(({ id }) => id)].join();
    if (seen.has(key) || goal.formula === basis.formulas.false) continue;
    seen.add(key);
    const parts = seen.size > MAX_GOALS ? undefined : split(basis, goal, onTraces);
    if (parts) pending.push(...parts.toReversed());
    else goals.push(goal);
  }
  return goals;
}

function split(basis: Basis, goal: Goal, onTraces: boolean): Goal[] | undefined {
  return (
    basis.alternativesOf(goal.formula)?.map((formula) => ({ ...goal, formula })) ??
    withOnset(basis, goal) ??
    (onTraces ? alongTrace(basis, goal) : undefined)
  );
}
