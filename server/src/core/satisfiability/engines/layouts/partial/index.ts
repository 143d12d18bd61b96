// Search for finite partial orders whose intervals are chains, and for finite rooted trees: one SAT
// problem for each number of points. It never answers unsat.

import type { Answer, Context, Engine } from '../../../../contract/engine.js';
import { goalOf, stepwiseDiamond } from '../frames/goal.js';
import type { Goal } from '../frames/goal.js';
import { labelsOf, tidied } from '../frames/solution.js';
import type { Formula } from '../../../../logic/formula.js';
import type { Formulas } from '../../../../logic/formulas.js';
import type { PartialWitness } from '../../../../evidence/witnesses/partial/witness.js';
import type { Problem } from '../../../../contract/problem.js';
import { TRUE } from '../../../../kit/sat/solver.js';
import { searchSizes, sizes } from '../../../../kit/schedule/sizes.js';
import type { Search } from '../../../../contract/work.js';
import { PartialEncoding } from './encoding.js';
import { CDT, HS } from '../../../../logic/features.js';
import {
  FIRST_LEAP,
  LEAP,
  MOST_PARTIAL_POINTS,
  PATIENCE_PER_TRIPLE,
  PLANNING_COST,
} from '../tuning.js';

/** There is a path, and on the way to each leaf the body holds at some time. */
function inevitably(formulas: Formulas, body: Formula): Formula {
  const goesOn = formulas.diamond('Bi', formulas.true);
  const fulfilled = formulas.or([goesOn, body, formulas.diamond('B', body)]);
  return formulas.and([formulas.diamond('A', formulas.true), formulas.box('A', fulfilled)]);
}

function branchingGoal(problem: Problem): Goal {
  const { formulas } = problem;
  return goalOf(problem, (shape) => {
    if (shape.kind === 'inevitable') return inevitably(formulas, shape.body);
    // An interval may enter and leave another by side branches, which no other relation describes.
    if (shape.kind !== 'diamond' || shape.relation === 'I') return undefined;
    return stepwiseDiamond(formulas, shape.relation, shape.body);
  });
}

function* witnessOf(encoding: PartialEncoding): Search<PartialWitness> {
  const { pairs, points } = encoding;
  const order = pairs.map((pair) => encoding.precedes(...pair));
  const assignment = yield* tidied(
    encoding,
    order.filter((literal) => literal !== TRUE),
  );
  const isBefore = (x: number, y: number): boolean => x < y && assignment(encoding.precedes(x, y));
  const steps = pairs.filter(
    ([x, y]) =>
      isBefore(x, y) && !pairs.some(([u, z]) => u === x && isBefore(x, z) && isBefore(z, y)),
  );
  const { at, letters } = labelsOf(encoding, assignment, (kind) =>
    assignment(order[kind]) ? pairs[kind] : undefined,
  );
  return { kind: 'partial', points, steps, at, letters };
}

function* search(problem: Problem, context: Context): Search<Answer> {
  const goal = branchingGoal(problem);
  context.spend(goal.subformulas.length * PLANNING_COST);
  const model = problem.order === 'trees' ? 'tree' : 'partial order';
  const candidates = sizes(problem.strict ? 2 : 1, LEAP, FIRST_LEAP);
  return yield* searchSizes(candidates, model, context, function* (points) {
    if (points > MOST_PARTIAL_POINTS) return 'too large';
    const encoding = new PartialEncoding(goal, points, context.solver(), context);
    if (!(yield* encoding.write())) return 'too large';
    const found = yield* encoding.solver.solveWithin(PATIENCE_PER_TRIPLE * points ** 3);
    if (found) return yield* witnessOf(encoding);
    encoding.solver.dispose();
    return found === false ? 'no model' : 'undecided';
  });
}

export const partialSearch: Engine = {
  id: 'layouts/partial',
  name: 'partial order search',
  reads: [...HS, ...CDT, 'A<A>', 'len'],
  share: { weight: 1, delay: 600 },
  scope({ order, initially, valuation }) {
    const branches = order === 'trees' || (order === 'partial' && !initially);
    return branches && valuation === 'free' ? { sat: 'sometimes', unsat: 'never' } : undefined;
  },
  run: search,
};
