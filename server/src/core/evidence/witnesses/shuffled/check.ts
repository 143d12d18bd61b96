// Confirms a model given by rows: they cover an order of the class, and the formula holds where the
// witness says.

import type { Problem } from '../../../contract/problem.js';
import { CONFIRMED, rejected, UNREADABLE } from '../confirmation.js';
import type { Confirmation } from '../confirmation.js';
import { truthsOf } from './evaluate.js';
import { shapeFault } from './shape.js';
import type { ShuffledWitness } from './witness.js';

export function checkShuffledWitness(witness: ShuffledWitness, problem: Problem): Confirmation {
  if (problem.valuation !== 'free' || problem.initially) return UNREADABLE;
  const fault = shapeFault(witness, problem);
  if (fault) return rejected(fault);
  const truths = truthsOf(witness, problem.formula);
  if (!truths) return UNREADABLE;
  const [row, piece, colour] = witness.at;
  return truths[row]?.[piece]?.[colour] ? CONFIRMED : rejected('the formula is false there');
}
