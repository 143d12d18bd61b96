// Confirms an endless word: its shape fits the problem, and the formula holds where it says.

import { isWithin } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import { CONFIRMED, rejected, UNREADABLE } from '../confirmation.js';
import type { Confirmation } from '../confirmation.js';
import { WordEvaluator } from './evaluate.js';
import type { WordWitness } from './witness.js';

export function checkWordWitness(witness: WordWitness, problem: Problem): Confirmation {
  const fault = shapeFault(witness, problem);
  if (fault) return rejected(fault);
  const holds = new WordEvaluator(witness, problem.strict).holds(problem.formula, witness.at);
  if (holds === undefined) return UNREADABLE;
  return holds ? CONFIRMED : rejected(`the formula is false on [${witness.at.join(',')}]`);
}

function shapeFault({ at, loop, valuation }: WordWitness, problem: Problem): string | undefined {
  const [x, y] = at;
  const shortest = problem.strict ? 1 : 0;
  if (!isWithin('naturals', problem.order)) return `its order is not ${problem.order}`;
  if (loop.length === 0) return 'its loop is empty';
  if (valuation !== 'homogeneous' && valuation !== 'local') return 'it has no valuation';
  if (problem.valuation !== 'free' && problem.valuation !== valuation) {
    return `it is not ${problem.valuation}`;
  }
  if (!Number.isInteger(x) || !Number.isInteger(y) || x < 0 || y - x < shortest) {
    return 'it is read on something that is no interval';
  }
  const isFirst = x === 0 && y === shortest;
  return problem.initially && !isFirst ? 'it is not read on the first interval' : undefined;
}
