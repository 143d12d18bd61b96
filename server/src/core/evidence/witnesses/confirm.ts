// Hands a witness to the evaluator of its kind, if that has learnt every operator of the formula.

import type { Problem } from '../../contract/problem.js';
import { canRead } from '../../logic/features.js';
import type { Reader } from '../../logic/features.js';
import { UNREADABLE } from './confirmation.js';
import type { Confirmation } from './confirmation.js';
import { checkFiniteWitness } from './finite/check.js';
import { FINITE_READER } from './finite/evaluate.js';
import { checkPartialWitness } from './partial/check.js';
import { PARTIAL_READER } from './partial/evaluate.js';
import { checkPeriodicWitness } from './periodic/check.js';
import { PERIODIC_READER } from './periodic/evaluate.js';
import { checkRepeatingWitness } from './repeating/check.js';
import { REPEATING_READER } from './repeating/evaluate.js';
import { checkRowsWitness } from './rows/check.js';
import { ROWS_READER } from './rows/evaluate.js';
import { checkShuffledWitness } from './shuffled/check.js';
import { SHUFFLED_READER } from './shuffled/evaluate.js';
import { checkSparseWitness } from './sparse/check.js';
import { SPARSE_READER } from './sparse/evaluate.js';
import { checkSubintervalWitness, SUBINTERVAL_READER } from './subinterval/check.js';
import { checkTreeWitness } from './tree/check.js';
import { TREE_READER } from './tree/evaluate.js';
import { checkWordWitness } from './word/check.js';
import { WORD_READER } from './word/evaluate.js';
import type { Witness } from './witness.js';

type Check<Kind> = (witness: Extract<Witness, { kind: Kind }>, problem: Problem) => Confirmation;

const EVALUATORS: { [Kind in Witness['kind']]: Reader & { readonly check: Check<Kind> } } = {
  finite: { ...FINITE_READER, check: checkFiniteWitness },
  partial: { ...PARTIAL_READER, check: checkPartialWitness },
  periodic: { ...PERIODIC_READER, check: checkPeriodicWitness },
  repeating: { ...REPEATING_READER, check: checkRepeatingWitness },
  rows: { ...ROWS_READER, check: checkRowsWitness },
  shuffled: { ...SHUFFLED_READER, check: checkShuffledWitness },
  sparse: { ...SPARSE_READER, check: checkSparseWitness },
  subinterval: { ...SUBINTERVAL_READER, check: checkSubintervalWitness },
  tree: { ...TREE_READER, check: checkTreeWitness },
  word: { ...WORD_READER, check: checkWordWitness },
};

/** Confirms that the witness is a model of the problem's class, and satisfies its formula. */
export function confirm(witness: Witness, problem: Problem): Confirmation {
  const evaluator = EVALUATORS[witness.kind];
  if (!canRead(evaluator, problem.formula)) return UNREADABLE;
  return (evaluator.check as Check<Witness['kind']>)(witness, problem);
}
