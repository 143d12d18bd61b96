// What a problem on the integers says of the naturals. Far enough back there is a point before a
// witness of every true `<G>`. Cut there, and whatever never looks back keeps its value.

import { problemOf } from '../../contract/problem.js';
import type { Problem } from '../../contract/problem.js';
import { canRead, CDT, HS } from '../features.js';
import type { Reader } from '../features.js';
import type { Formula } from '../formula.js';
import { mirror } from '../mirror.js';
import { conjunctsOf } from '../traverse.js';

// prettier-ignore
const NEVER_BACK: Reader = {
  reads: [
    'A', 'L', 'B', 'Bi', 'E', 'D', 'O', 'Dp', 'AO', 'G',
    'C', 'T', 'star', 'len', 'delta', 'signal', 'dur', 'count',
  ],
};
const REVERSIBLE: Reader = { reads: [...HS, ...CDT, 'star', 'len', 'delta'] };

/** Its future, and its past in reverse, requirement for requirement. Each is satisfiable if it is. */
export function halvesOf(problem: Problem): Problem[] {
  if (problem.order !== 'integers' || problem.valuation !== 'free') return [];
  const { formulas, requirements } = problem;
  const reversed = (conjunct: Formula): Formula =>
    canRead(REVERSIBLE, conjunct) ? mirror(formulas, conjunct) : formulas.true;
  const halves = [(conjunct: Formula): Formula => conjunct, reversed].map((turn) => {
    const kept = requirements.map((requirement) =>
      formulas.and(
        conjunctsOf(requirement)
          .map(turn)
          .filter((part) => canRead(NEVER_BACK, part)),
      ),
    );
    return problemOf(formulas, kept, { ...problem, order: 'naturals', initially: false });
  });
  // A half that has lost most of the conjuncts is nearly always satisfiable.
  const size = ({ formula }: Problem): number => conjunctsOf(formula).length;
  const most = Math.max(...halves.map(size));
  const worthwhile = halves.filter((half) => size(half) === most && 2 * most > size(problem));
  return most === size(problem) ? worthwhile.slice(0, 1) : worthwhile;
}
