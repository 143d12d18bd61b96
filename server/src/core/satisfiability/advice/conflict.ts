// The conflict that comes with a verdict: a minimal set of requirements that cannot hold together.

import { problemOf } from '../../contract/problem.js';
import type { Problem } from '../../contract/problem.js';
import type { Conflict } from '../../contract/result.js';
import type { Search } from '../../contract/work.js';
import type { Inquiry } from '../portfolio/inquiry.js';
import { shrink } from './shrink.js';
import { GROWTH } from './tuning.js';

const LEAST_WORK = 50_000;

export function subproblem(problem: Problem, indices: readonly number[]): Problem {
  const requirements = indices.map((index) => problem.requirements[index]);
  return problemOf(problem.formulas, requirements, problem);
}

/** `work` is what the refutation took, a measure of what its subsets will take. */
export function* minimalConflict(
  problem: Problem,
  core: readonly number[] | undefined,
  work: number,
  inquiry: Inquiry,
): Search<Conflict> {
  const { parts, minimal } = yield* shrink(core?.length ? core : [...problem.requirements.keys()], {
    *judge(rest, round) {
      // No requirement at all always has a model.
      if (rest.length === 0) return { verdict: 'sat' };
      const patience = (LEAST_WORK + 2 * work) * GROWTH ** round;
      const ruling = yield* inquiry.decide(subproblem(problem, rest), patience);
      if (ruling.verdict !== 'unsat') return ruling;
      const items = ruling.core?.length ? ruling.core.map((index) => rest[index]) : rest;
      return { verdict: 'unsat', items };
    },
    mayStart: () => true,
    stop: inquiry.stop,
  });
  return { requirements: parts, minimal: minimal || parts.length === 1 };
}
