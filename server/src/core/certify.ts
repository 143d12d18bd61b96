// The way in to evidence: after a verdict without a witness, a certificate is sought and checked.

import type { Budget } from './contract/budget.js';
import type { Evidence, Explanation, Question, Wishes } from './contract/evidence.js';
import type { Result } from './contract/result.js';
import type { Task } from './contract/task.js';
import type { Search } from './contract/work.js';
import { unwantedIn } from './evidence/certificates/unwanted.js';
import { Inquiry } from './satisfiability/portfolio/inquiry.js';
import { certifyRefutation, deriving } from './satisfiability/proofs/evidence.js';
import { certifyInvariant } from './systems/evidence.js';

export function* certifying(
  task: Task,
  result: Result,
  wishes: Wishes,
  budget: Budget,
): Search<Evidence> {
  if (task.kind === 'satisfiability' && result.verdict === 'unsat') {
    return yield* certifyRefutation(task, result, wishes, budget);
  }
  const unwanted = task.kind === 'system' ? unwantedIn(task) : undefined;
  if (unwanted?.verdict !== result.verdict) return { status: 'engine' };
  return yield* certifyInvariant(
    unwanted,
    result.engine,
    wishes,
    budget.work ?? Infinity,
    new Inquiry(budget).stop,
  );
}

export function* explaining(task: Task, question: Question, budget: Budget): Search<Explanation> {
  return task.kind === 'satisfiability'
    ? { derivation: yield* deriving(task, question, budget) }
    : {};
}
