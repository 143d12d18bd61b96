// What is known of a task before it runs: its fragment, whether that is decidable, and which answers
// our engines are certain to reach.

import { isComplete } from './contract/engine.js';
import type { Scope } from './contract/engine.js';
import { ENGINES } from './satisfiability/engines/index.js';
import { isBernaysSchoenfinkel } from './logic/fragments/bernays-schoenfinkel.js';
import { classify, culpritsAmong } from './logic/fragments/classify.js';
import { isMixed } from './logic/amounts.js';
import type { Formula } from './logic/formula.js';
import { lettersOf, subformulasOf } from './logic/traverse.js';
import { decidable, UNDECIDABLE } from './logic/fragments/table.js';
import type { Standing } from './logic/fragments/table.js';
import { fragmentOf, operatorsOf } from './logic/operators.js';
import { inPlainHs } from './logic/plain-endpoints.js';
import { rewrite } from './logic/rewrite.js';
import { openSystemTask, openTask } from './contract/open-task.js';
import { directAttempts, jointScope } from './satisfiability/portfolio/attempts.js';
import { isLinear } from './contract/problem.js';
import type { Problem } from './contract/problem.js';
import type { Task } from './contract/task.js';
import { listed } from './kit/wording.js';

export interface Profile {
  readonly fragment: string;
  readonly sentences: readonly string[];
}

const MODEL_CHECKING =
  'Model checking is decidable, and our engine is complete for it. For a fixed formula its time is linear in the system.';
const DIFFERENCES =
  'Difference constraints on B, E, D and their inverses are decided. On the other relations they are undecidable, unless the length is bounded.';
const MIXED_SUMS =
  'Comparing one amount with another, or with the length, is undecidable in general.';
const DECIDED_SUMS =
  'It is decided where len bounds the interval, and where one such inequality is to follow from rules that have none.';

function hasMixedSum(formula: Formula): boolean {
  return subformulasOf(formula).some(isMixed);
}

export function profileOf(task: Task): Profile {
  if (task.kind === 'system' && task.claim) {
    const sentence =
      'This claim is decided on the reachable states, which are listed one by one or held as formulas.';
    return { fragment: task.claim.kind, sentences: [sentence] };
  }
  if (task.kind === 'system') {
    const { formula } = openSystemTask(task);
    const limits = [
      ...(operatorsOf(formula).includes('delta') ? [DIFFERENCES] : []),
      ...(hasMixedSum(formula) ? [MIXED_SUMS, DECIDED_SUMS] : []),
    ];
    return {
      fragment: fragmentOf(formula),
      sentences: limits.length > 0 ? limits : [MODEL_CHECKING],
    };
  }
  if (task.kind === 'log') {
    const sentences = ['Each case of a log is one model, and is evaluated directly.'];
    return { fragment: fragmentOf(openTask(task).formula), sentences };
  }
  if (task.kind === 'timeline') {
    const sentences = ['A timeline is one model, and is evaluated directly.'];
    return { fragment: fragmentOf(openTask(task).formula), sentences };
  }
  const problem = inPlainHs(rewrite(openTask(task)));
  const scope = scopeOf(problem);
  const sentences = [...decidability(problem, scope), completeness(scope)];
  return { fragment: fragmentOf(problem.formula), sentences };
}

export function scopeOf(problem: Problem): Scope {
  return jointScope(directAttempts(problem, ENGINES));
}

export function standingOfProblem(problem: Problem): Standing {
  if (hasMixedSum(problem.formula)) return UNDECIDABLE;
  const standing = classify(operatorsOf(problem.formula), problem);
  const isEasy = standing.status === 'decidable' && standing.complexity === 'NP-complete';
  if (isEasy || problem.valuation !== 'free' || !isLinear(problem.order)) return standing;
  return isBernaysSchoenfinkel(problem.formula) ? decidable('CDT_BS', 'NP-complete') : standing;
}

function decidability(problem: Problem, scope: Scope): string[] {
  if (hasMixedSum(problem.formula)) {
    if (isComplete(scope)) return [MIXED_SUMS, 'This formula does so in a way that is decidable.'];
    if (problem.valuation !== 'free' || lettersOf(problem.formula).length === 0) {
      return [MIXED_SUMS, DECIDED_SUMS];
    }
    return [MIXED_SUMS];
  }
  const standing = standingOfProblem(problem);
  const over = `over ${problem.order}`;
  if (standing.status === 'decidable') {
    const complexity = standing.complexity ? ` (${standing.complexity})` : '';
    return [`It lies within ${standing.logic}, which is decidable ${over}${complexity}.`];
  }
  if (isComplete(scope)) {
    return [`This formula uses its operators in a way that is decidable ${over}.`];
  }
  const verdict =
    standing.status === 'undecidable'
      ? `This fragment is undecidable ${over}.`
      : `We know of no decision procedure for this fragment ${over}.`;
  const culprits = culpritsAmong(operatorsOf(problem.formula), problem);
  if (culprits.length === 0) return [verdict];
  return [verdict, `Without ${listed(culprits, 'or without')} it would be decidable.`];
}

function completeness(scope: Scope): string {
  if (isComplete(scope)) {
    return 'Our engines are complete for it: given time, they answer either way.';
  }
  if (scope.sat === 'always') {
    return 'Our engines are not complete for it: given time they find a model if there is one, but may miss a refutation.';
  }
  if (scope.unsat === 'always') {
    return 'Our engines are not complete for it: given time they find a refutation if there is one, but may miss a model.';
  }
  return 'Our engines are not complete for it: they search for both answers, but neither is certain to come.';
}
