// A conflict often lies in the outer modalities of a large formula. Putting `true` for the deeper
// claims of its negation normal form only weakens it, so a refutation of the rest refutes it too.

import { searchColumns } from './search.js';
import type { Answer } from '../../../contract/engine.js';
import { claimOf } from '../../../logic/claims.js';
import type { Formula } from '../../../logic/formula.js';
import type { Formulas } from '../../../logic/formulas.js';
import { runWithin } from '../../../kit/schedule/run.js';
import { subformulasOf } from '../../../logic/traverse.js';
import { problemOf } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import type { Meter, Search } from '../../../contract/work.js';
import { FEW_MODALITIES, WORK_PER_DEPTH } from './tuning.js';

/** The formula with at most `depth` nested modalities, which it implies. */
export function cutOff(formulas: Formulas, root: Formula, depth: number): Formula {
  const known = new Map<string, Formula>();
  const compute = (formula: Formula, left: number): Formula => {
    const claim = claimOf(formulas, formula);
    if (claim.kind === 'atom') return formula;
    if ('parts' in claim) {
      const parts = claim.parts.map((part) => cut(part, left));
      return claim.kind === 'all' ? formulas.and(parts) : formulas.or(parts);
    }
    if (left === 0) return formulas.true;
    const body = cut(claim.body, left - 1);
    return formulas[claim.kind === 'some' ? 'diamond' : 'box'](claim.relation, body);
  };
  const cut = (formula: Formula, left: number): Formula => {
    const key = `${formula.id} ${left}`;
    const result = known.get(key) ?? compute(formula, left);
    known.set(key, result);
    return result;
  };
  return cut(root, depth);
}

export function* searchShallowFirst(problem: Problem, meter: Meter): Search<Answer> {
  const { formulas, formula } = problem;
  const modalities = modalitiesOf(formula);
  for (let depth = 1; modalities > FEW_MODALITIES && depth <= FEW_MODALITIES; depth++) {
    const weaker = cutOff(formulas, formula, depth);
    if (meter.spend(5 * modalities)) yield;
    if (modalitiesOf(weaker) > FEW_MODALITIES) break;
    const shallow = problemOf(formulas, [weaker], problem);
    const answer = yield* runWithin(WORK_PER_DEPTH, meter, (own) => searchColumns(shallow, own));
    if (!answer) break;
    if (answer.verdict === 'unsat') return answer;
  }
  return yield* searchColumns(problem, meter);
}

function modalitiesOf(formula: Formula): number {
  return subformulasOf(formula).filter((part) => part.kind === 'diamond').length;
}
