// Shrinks an unsatisfiable set of requirements to a minimal one, by deleting ever smaller groups.
// The kept set has been refuted at every moment, so the run may be stopped anywhere.

import { problemOf } from '../../contract/problem.js';
import type { Problem } from '../../contract/problem.js';
import type { Conflict } from '../../contract/result.js';
import type { Search } from '../../contract/work.js';
import type { Inquiry } from '../portfolio/inquiry.js';

const LEAST_WORK = 50_000;
/** Up to this many requirements are tried one by one. */
const FEW = 6;

export function subproblem(problem: Problem, indices: readonly number[]): Problem {
  const requirements = indices.map((index) => problem.requirements[index]);
  return problemOf(problem.formulas, requirements, problem);
}

/**
 * `work` is what the refutation took, a measure of what its subsets will take. Each of the `rounds`
 * gives more work to the requirements that are still undecided.
 */
export function* minimalConflict(
  problem: Problem,
  core: readonly number[] | undefined,
  work: number,
  inquiry: Inquiry,
  rounds = Infinity,
): Search<Conflict> {
  let kept = core?.length
    ? [...new Set(core)].sort((a, b) => a - b)
    : [...problem.requirements.keys()];
  /** Without one of these the rest has a model, and so has every subset of the rest. */
  const needed = new Set<number>();
  const hopeless = new Set<number>();

  function* tryWithout(candidates: readonly number[], patience: number): Search<void> {
    const group = new Set(candidates);
    const rest = kept.filter((index) => !group.has(index));
    if (rest.length === kept.length || inquiry.stop()) return;
    const present = kept.filter((index) => group.has(index));
    // No requirement at all always has a model.
    const decision =
      rest.length === 0 ? undefined : yield* inquiry.decide(subproblem(problem, rest), patience);
    if (decision?.verdict === 'unsat') {
      const smaller = new Set(decision.core?.length ? decision.core : rest.keys());
      kept = rest.filter((_, position) => smaller.has(position));
    } else if (present.length > 1) {
      for (const part of split(present)) yield* tryWithout(part, patience);
    } else if (decision?.verdict === 'hopeless') hopeless.add(present[0]);
    else if (decision?.verdict !== 'open') needed.add(present[0]);
  }

  for (let round = 0; round < rounds && !inquiry.stop(); round++) {
    const patience = (LEAST_WORK + 2 * work) * 4 ** round;
    const undecided = kept.filter((index) => !needed.has(index) && !hopeless.has(index));
    if (undecided.length === 0) break;
    for (const part of split(undecided)) yield* tryWithout(part, patience);
  }
  return {
    requirements: kept,
    minimal: kept.length === 1 || kept.every((index) => needed.has(index)),
  };
}

/** Later requirements go first, so that of two equal conflicts the earlier is reported. */
function split(indices: readonly number[]): number[][] {
  if (indices.length <= FEW) return indices.map((index) => [index]).reverse();
  const middle = indices.length >> 1;
  return [indices.slice(middle), indices.slice(0, middle)];
}
