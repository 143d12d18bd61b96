// B Bi L Li and its mirror image on the classes that have limit points, by a search for ever larger
// models given by rows. It finds a model if there is one. On dense orders their size has a bound, so
// it refutes as well; on the others that is left to the refuter. See docs/engines/begins-later.md.

import type { Answer, Context, Engine } from '../../../contract/engine.js';
import { censusOf } from '../../../logic/fragments/begins.js';
import type { Census } from '../../../logic/fragments/begins.js';
import type { Formula } from '../../../logic/formula.js';
import { mirror } from '../../../logic/mirror.js';
import { conjunctsOf, lettersOf, subformulasOf } from '../../../logic/traverse.js';
import { isWithin } from '../../../contract/problem.js';
import type { Order, Problem } from '../../../contract/problem.js';
import { thinOut } from '../../../kit/sat/thin-out.js';
import type { Search } from '../../../contract/work.js';
import { decode } from './decode.js';
import { RowEncoding } from './encoding.js';
import { Template } from './template.js';
import type { OpenRow, Size } from './template.js';
import { HEAD_START } from '../../../contract/share.js';

const ORDERS: readonly Order[] = ['discrete', 'dense', 'rationals', 'reals', 'linear'];
/** Colours of pieces, times subformulas. */
const MOST_ENTRIES = 2_000_000;
const ENTRY_COST = 0.2;
const TOO_LARGE: Answer = {
  verdict: 'unknown',
  reason: 'larger models given by rows are beyond the memory limit',
};

/** If a formula has a dense model, it has one of this size. */
function boundOf({ formula }: Problem, { along, across }: Census): Size {
  const isGlobal = (part: Formula): boolean => part.kind === 'diamond' && part.relation === 'G';
  const globals = subformulasOf(formula).filter(isGlobal);
  // The `[G]` rules deny their diamonds, which therefore need no witness.
  const rules = conjunctsOf(formula).filter((part) => part.kind === 'not' && isGlobal(part.body));
  const copies = across - rules.length + 1;
  const colours = Math.min(along + copies, 2 ** lettersOf(formula).length);
  return { shuffles: across - globals.length + 1, width: 1, copies, cuts: along, colours };
}

/** On dense orders the last size is the bound; on the others there is no last. */
function* sizesFor(order: Order, bound: Size): Generator<Size, void> {
  const isDense = isWithin(order, 'dense');
  const lastStep = isDense ? Math.max(...Object.values(bound)) : Infinity;
  for (let step = 1; ; step = isDense ? 2 * step : step + 1) {
    const upTo = (most: number): number => (isDense ? Math.min(step, most) : step);
    const size = {
      shuffles: upTo(bound.shuffles),
      width: isDense ? 1 : step + 1,
      copies: upTo(bound.copies),
      cuts: upTo(bound.cuts),
      colours: Math.min(step, bound.colours),
    };
    if (!isWithin(order, 'rationals')) yield { ...size, shuffles: 0 };
    yield size;
    if (step >= lastStep) return;
  }
}

/** Nothing if no model has this size. */
function* trySize(
  problem: Problem,
  reversed: boolean,
  size: Size,
  context: Context,
): Search<Answer | undefined> {
  const formula = reversed ? mirror(problem.formulas, problem.formula) : problem.formula;
  const subformulas = subformulasOf(formula);
  const solver = context.solver();
  try {
    const template = new Template(solver, problem.order, size);
    const rows: OpenRow[] = [];
    let entries = 0;
    for (const row of template.rows()) {
      rows.push(row);
      entries += row.reduce((sum, { span }) => sum + (span ? size.colours : 1), 0);
      if (entries * subformulas.length > MOST_ENTRIES) return TOO_LARGE;
      if (context.spend(row.length)) yield;
    }
    const encoding = new RowEncoding(solver, template, rows, problem.strict);
    for (const part of subformulas) {
      encoding.define(part);
      if (context.spend(entries * ENTRY_COST)) yield;
    }
    const goal = encoding.tableOf(formula);
    solver.add(encoding.occurrences(goal).flat());
    if (!(yield* solver.solve())) return undefined;
    const letters = subformulas.filter((part) => part.kind === 'letter');
    const labels = letters.flatMap((letter) => encoding.tableOf(letter).flat(2));
    const model = decode(encoding, letters, goal, yield* thinOut(solver, template.options, labels));
    return { verdict: 'sat', witness: { kind: 'shuffled', reversed, ...model } };
  } finally {
    solver.dispose();
  }
}

export const rowSearch: Engine = {
  id: 'begins-later',
  name: 'row search',
  reads: ['B', 'Bi', 'E', 'Ei', 'L', 'Li', 'G', 'len'],
  // Its models are the hardest to read, so the other searches get the first chance.
  share: { weight: 1.5, delay: 8 * HEAD_START },
  scope(problem) {
    const { order, valuation, initially } = problem;
    const census = ORDERS.includes(order) && valuation === 'free' && censusOf(problem);
    // Formulas that need only one of the two kinds of diamond have quicker procedures.
    if (!census || initially || census.along === 0 || census.across === 0) return undefined;
    return { sat: 'always', unsat: isWithin(order, 'dense') ? 'always' : 'never' };
  },
  *run(problem, context) {
    const census = censusOf(problem);
    if (!census) throw new Error('the formula is not in B Bi L Li or its mirror image');
    for (const size of sizesFor(problem.order, boundOf(problem, census))) {
      const answer = yield* trySize(problem, census.isMirrored, size, context);
      if (answer) return answer;
    }
    return { verdict: 'unsat' };
  },
};
