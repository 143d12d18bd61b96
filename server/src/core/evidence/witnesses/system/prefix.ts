// What a finite path says of every trace that begins with it. On the path alone, whatever a formula
// finds ahead is there on the trace too; what it misses may still come.

import { mapShape } from '../../../logic/formula.js';
import type { Formula } from '../../../logic/formula.js';
import type { Formulas } from '../../../logic/formulas.js';
import type { Relation } from '../../../logic/relations.js';
import { conjunctsOf, subformulasOf } from '../../../logic/traverse.js';

const WITHIN_OR_BEFORE: readonly Relation[] = ['B', 'E', 'D', 'Dp', 'Ai', 'Li', 'Ei', 'Oi'];

function looksAhead(formula: Formula): boolean {
  if (formula.kind === 'diamond' || formula.kind === 'placed') {
    return !WITHIN_OR_BEFORE.includes(formula.relation);
  }
  return formula.kind === 'inevitable' || (formula.kind === 'chop' && formula.operator === 'T');
}

/** The number of steps that an interval of the formula stays below, if a conjunct says so. */
function boundOf(formula: Formula): number {
  return conjunctsOf(formula).reduce((bound, part) => {
    if (part.kind === 'point') return Math.min(bound, 1);
    const isBound = part.kind === 'not' && part.body.kind === 'length';
    return isBound ? Math.min(bound, part.body.steps) : bound;
  }, Infinity);
}

/** If the result holds on an interval of a finite path, the formula does on every trace from it. */
export function settledOnPrefix(formulas: Formulas, root: Formula): Formula {
  const sure = new Map<Formula, Formula>();
  const possible = new Map<Formula, Formula>();
  const of = (side: typeof sure, formula: Formula): Formula => side.get(formula) as Formula;
  for (const part of subformulasOf(root)) {
    const over = (side: typeof sure): Formula =>
      formulas.make(mapShape(part, (operand) => of(side, operand)));
    let [low, high] =
      part.kind === 'not' ? [over(possible), over(sure)] : [over(sure), over(possible)];
    const isMonotone = !['iff', 'amount'].includes(part.kind);
    if (!isMonotone && (low !== part || high !== part))
      [low, high] = [formulas.false, formulas.true];
    if (looksAhead(part)) {
      const bound =
        part.kind === 'diamond' && part.relation === 'A' ? boundOf(part.body) : Infinity;
      // A deadline that has passed within the path is missed for good.
      const hasPassed =
        bound === Infinity
          ? formulas.false
          : formulas.diamond('A', formulas.length('>=', bound - 1));
      high = formulas.or([high, formulas.not(hasPassed)]);
    }
    sure.set(part, low);
    possible.set(part, high);
  }
  return of(sure, root);
}
