// A task taken apart for advice: its parts and rules, and an oracle whose items are the parts.

import { openTask } from '../../contract/open-task.js';
import { restoreParts } from '../../contract/parts.js';
import type { Parts } from '../../contract/parts.js';
import type { Problem } from '../../contract/problem.js';
import type { SatisfiabilityTask } from '../../contract/task.js';
import type { Formula } from '../../logic/formula.js';
import type { Inquiry } from '../portfolio/inquiry.js';
import { Oracle } from './oracle.js';
import { ALLOWANCE } from './tuning.js';

export interface Spec extends Parts {
  readonly oracle: Oracle;
  /** The work for one kind of advice. */
  readonly allowance: number;
}

/** What `further` demands are items after the parts. */
export function openSpec(
  task: SatisfiabilityTask,
  inquiry: Inquiry,
  further: (problem: Problem) => Formula[] = () => [],
): Spec {
  const problem = openTask(task);
  const whole = task.parts
    ? restoreParts(problem.formulas, task.parts)
    : { given: problem.formula, parts: [], rules: [] };
  const items = [...whole.parts.map(({ formula }) => formula), ...further(problem)];
  const allowance = ALLOWANCE.least + ALLOWANCE.perPart * items.length;
  return { ...whole, oracle: new Oracle(problem, items, inquiry), allowance };
}
