// Turns a task, which is plain data, into a problem over a fresh store of formulas.

import { Formulas } from '../logic/formulas.js';
import { restore, tabulate } from '../logic/table.js';
import { subformulasOf } from '../logic/traverse.js';
import { problemOf } from './problem.js';
import type { Problem, SystemProblem } from './problem.js';
import type { LogTask, SatisfiabilityTask, SystemTask, TimelineTask } from './task.js';

export function openTask(task: SatisfiabilityTask | TimelineTask | LogTask): Problem {
  const formulas = new Formulas();
  return problemOf(formulas, restore(formulas, task.table), { order: 'finite', ...task.semantics });
}

export function openSystemTask({ table, system, semantics }: SystemTask): SystemProblem {
  const formulas = new Formulas();
  return { formulas, formula: formulas.and(restore(formulas, table)), system, ...semantics };
}

/** Engines keep tables by formula id, so a small part of a large spec is better off by itself. */
export function inOwnStore(problem: Problem): Problem {
  if (problem.formulas.size < 4 * subformulasOf(problem.formula).length + 200) return problem;
  const formulas = new Formulas();
  return problemOf(formulas, restore(formulas, tabulate(problem.requirements)), problem);
}
