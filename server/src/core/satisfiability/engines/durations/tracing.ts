// Refutes a problem and enters in a ledger the witnesses and instances that the search has made.

import type { Context } from '../../../contract/engine.js';
import type { Problem } from '../../../contract/problem.js';
import type { Search } from '../../../contract/work.js';
import { FIRST, LAST, START } from '../../../evidence/certificates/certificate.js';
import type { Literal, Point } from '../../../evidence/certificates/certificate.js';
import { endsOf } from '../../../evidence/certificates/meaning.js';
import { Y } from '../../../evidence/certificates/statements.js';
import type { Ledger } from '../../../kit/proof/ledger.js';
import type { Formula } from '../../../logic/formula.js';
import { keyOf } from './grounding.js';
import type { DurationGrounding, OffsetPoint, PlacedFormula } from './grounding.js';
import { tieOf } from './quantifiers.js';
import { DurationSearch } from './search.js';

export function* traceDurations(
  problem: Problem,
  context: Context,
  ledger: Ledger,
): Search<boolean> {
  const search = new DurationSearch(problem, context);
  if ((yield* search.run()).verdict !== 'unsat') return false;
  enter(search.grounding, ledger);
  ledger.identifyAtoms();
  return true;
}

/** The ends of a target that have slots of their own in the checker's statement. */
function boundEnds(formula: Formula): ('u' | 'v')[] {
  const node = formula.kind === 'not' ? formula.body : formula;
  if (!('relation' in node)) return ['u'];
  const slots = endsOf(node.relation);
  return (['u', 'v'] as const).filter((end) => slots[end] > Y);
}

function enter(grounding: DurationGrounding, ledger: Ledger): void {
  const { first, last, goal } = grounding;
  const obligations = [...grounding.obligations.values()];
  const points = new Map<string, Point>([
    [keyOf([first]), FIRST],
    [keyOf([last]), LAST],
    [keyOf([goal.x]), ledger.facts.goal[0]],
    [keyOf([goal.y]), ledger.facts.goal[1]],
  ]);
  const pointOf = (term: OffsetPoint): Point => {
    // A point that no witness has named, such as the end of a run, is beyond the rules. Any will do.
    const base = points.get(keyOf([{ ...term, offset: 0 }])) ?? START;
    return points.get(keyOf([term])) ?? ledger.shifted(base, term.offset);
  };
  const factOf = ({ formula, x, y }: PlacedFormula): Literal =>
    Math.abs(ledger.facts.claim(ledger.meaning.of(formula), [pointOf(x), pointOf(y)]));

  // An obligation is made after the points that it is about have been named.
  for (const some of obligations) {
    const { formula, quantifier, witness } = some;
    if (!quantifier || !witness) continue;
    const [fact, ends] = [factOf(some), boundEnds(formula)];
    const named = ledger.witness(fact);
    ends.forEach((end, index) => {
      if (!tieOf(quantifier, end)) points.set(keyOf([witness[end]]), named[index]);
    });
    ledger.rename(
      fact,
      ends.map((end) => pointOf(witness[end])),
    );
  }
  for (const every of obligations) {
    for (const { ends } of every.instances) {
      ledger.instance(
        factOf(every),
        boundEnds(every.formula).map((end) => pointOf(ends[end])),
      );
    }
  }
}
