// Certificates for tests, made within a budget of work.

import { problemOf } from '../../server/src/core/contract/problem.js';
import { finish } from '../../server/src/core/contract/work.js';
import { certificateOf } from '../../server/src/core/kit/proof/assembly.js';
import { conjunctsOf } from '../../server/src/core/logic/traverse.js';
import { prove } from '../../server/src/core/satisfiability/proofs/prove.js';

export function proofFor(problem, work = 200_000, tracers?) {
  const premises = problem.requirements.flatMap((one) => conjunctsOf(one));
  return finish(prove(problemOf(problem.formulas, premises, problem), work, () => false, tracers));
}

export function certificateFor(problem, work?, tracers?) {
  const proof = proofFor(problem, work, tracers);
  return proof && certificateOf(proof.ledger, proof.inferences);
}
