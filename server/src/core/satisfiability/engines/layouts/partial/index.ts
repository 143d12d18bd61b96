// Search for finite partial orders whose intervals are chains, and for finite rooted trees: one SAT
// problem for each number of points. It never answers unsat.

import type { Answer, Context, Engine } from '../../../../contract/engine.js';
import { goalOf, stepwiseDiamond, suitsFrames } from '../frames/goal.js';
import type { Goal } from '../frames/goal.js';
import { PLANNING_COST } from '../frames/search.js';
import { labelsOf, tidied } from '../frames/solution.js';
import type { Formula } from '../../../../logic/formula.js';
import type { Formulas } from '../../../../logic/formulas.js';
import { subformulasOf } from '../../../../logic/traverse.js';
import type { PartialWitness } from '../../../../evidence/witnesses/partial/witness.js';
import type { Problem } from '../../../../contract/problem.js';
import { TRUE } from '../../../../kit/sat/solver.js';
import { counted } from '../../../../kit/wording.js';
import type { Search } from '../../../../contract/work.js';
import { PartialEncoding } from './encoding.js';
import { CDT, HS } from '../../../../logic/features.js';

const MOST_POINTS = 64;
/** Up to here every size is tried, and beyond it only some. */
const FIRST_LEAP = 12;
const LEAP = 1.25;
const PATIENCE_PER_TRIPLE = 300;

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
  let isExhaustive = true;
  for (let points = problem.strict ? 2 : 1; points <= MOST_POINTS;) {
    const encoding = new PartialEncoding(goal, points, context.solver(), context);
    if (!(yield* encoding.write())) break;
    const found = yield* encoding.solver.solveWithin(PATIENCE_PER_TRIPLE * points ** 3);
    if (found) return { verdict: 'sat', witness: yield* witnessOf(encoding) };
    encoding.solver.dispose();
    isExhaustive &&= found === false && points <= FIRST_LEAP;
    if (isExhaustive) context.establish(`no ${model} with up to ${counted(points, 'point')}`);
    points = points < FIRST_LEAP ? points + 1 : Math.ceil(points * LEAP);
  }
  return { verdict: 'unknown', reason: `larger ${model}s are beyond the memory limit` };
}

export const partialSearch: Engine = {
  id: 'layouts/partial',
  name: 'partial order search',
  reads: [...HS, ...CDT, 'A<A>', 'len'],
  share: { weight: 1, delay: 600 },
  scope(problem) {
    const { order, initially, formula, formulas } = problem;
    const branches = order === 'trees' || (order === 'partial' && !initially);
    const applies =
      branches && suitsFrames(problem) && !subformulasOf(formula).includes(formulas.same);
    return applies ? { sat: 'sometimes', unsat: 'never' } : undefined;
  },
  run: search,
};

export const partialEngines: readonly Engine[] = [partialSearch];
