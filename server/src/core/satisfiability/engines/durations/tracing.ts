// Refutes a problem and enters in a ledger the witnesses and instances that the search has made.

import type { Context } from '../../../contract/engine.js';
import type { Problem } from '../../../contract/problem.js';
import type { Search } from '../../../contract/work.js';
import { FIRST, LAST } from '../../../evidence/certificates/certificate.js';
import type { Literal, Point } from '../../../evidence/certificates/certificate.js';
import type { Ledger } from '../../../kit/proof/ledger.js';
import type { Endpoint } from '../../../logic/relations.js';
import type { DurationGrounding, OffsetPoint, PlacedFormula } from './grounding.js';
import { tieOf } from './quantifiers.js';
import type { ZoneQuantifier } from './quantifiers.js';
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

/** The ends of the target that the current interval does not settle. */
function openEnds(quantifier: ZoneQuantifier): Endpoint[] {
  return (['u', 'v'] as const).filter((end) => !tieOf(quantifier, end));
}

function enter(grounding: DurationGrounding, ledger: Ledger): void {
  const { first, last, goal } = grounding;
  const obligations = [...grounding.obligations.values()];
  const keyOf = ({ point, offset }: OffsetPoint): string => `${point}+${offset}`;
  const points = new Map<string, Point>([
    [keyOf(first), FIRST],
    [keyOf(last), LAST],
    [keyOf(goal.x), ledger.facts.goal[0]],
    [keyOf(goal.y), ledger.facts.goal[1]],
  ]);
  const pointOf = (term: OffsetPoint): Point =>
    points.get(keyOf(term)) ??
    ledger.shifted(points.get(keyOf({ ...term, offset: 0 })) as Point, term.offset);
  const factOf = ({ formula, x, y }: PlacedFormula): Literal =>
    Math.abs(ledger.facts.claim(ledger.meaning.of(formula), [pointOf(x), pointOf(y)]));

  // An obligation is made after the points that it is about have been named.
  for (const some of obligations) {
    const { quantifier, witness } = some;
    if (!quantifier || !witness) continue;
    const named = ledger.witness(factOf(some));
    openEnds(quantifier).forEach((end, index) => points.set(keyOf(witness[end]), named[index]));
  }
  for (const every of obligations) {
    const ends = every.quantifier ? openEnds(every.quantifier) : [];
    for (const instance of every.instances) {
      ledger.instance(
        factOf(every),
        ends.map((end) => pointOf(instance.ends[end])),
      );
    }
  }
}
