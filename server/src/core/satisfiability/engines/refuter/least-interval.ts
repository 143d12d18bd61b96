// Induction on intervals and on the pieces of a star. The refuter is given the problem together with
// lemmas that first-order axioms cannot supply. Each model of the problem is a model of the lemmas,
// if need be on a smaller interval, so a refutation of both refutes the problem.

import type { Answer, Context, Engine } from '../../../contract/engine.js';
import { problemOf } from '../../../contract/problem.js';
import type { Order, Problem } from '../../../contract/problem.js';
import { HEAD_START, LONG_SHOT } from '../../../contract/share.js';
import type { Search } from '../../../contract/work.js';
import { CDT, HS } from '../../../logic/features.js';
import type { Formula, FormulaOf } from '../../../logic/formula.js';
import type { Formulas } from '../../../logic/formulas.js';
import { operatorsOf } from '../../../logic/operators.js';
import { conjunctsOf, subformulasOf } from '../../../logic/traverse.js';
import { Kleene } from './kleene.js';
import { refuteWholeOrPart } from './subsets.js';
import { LEAST_INTERVAL } from './tuning.js';

/** An interval of these has finitely many intervals inside. */
const WELL_FOUNDED: readonly Order[] = ['finite', 'naturals', 'integers'];

/** Where the formula holds, it holds on an interval inside which it fails everywhere. */
function least(formulas: Formulas, formula: Formula): Formula {
  return formulas.and([formula, formulas.box('Dp', formulas.not(formula))]);
}

function withLeastIntervals({ formulas, formula, initially }: Problem): Formula {
  const isGlobal = (part: Formula): boolean => {
    const atom = part.kind === 'not' ? part.body : part;
    return atom.kind === 'diamond' && atom.relation === 'G' && !atom.delta;
  };
  const conjuncts = conjunctsOf(formula);
  const global = conjuncts
    .filter(isGlobal)
    .map((part) =>
      part.kind === 'diamond' ? formulas.diamond('G', least(formulas, part.body)) : part,
    );
  const local = formulas.and(conjuncts.filter((part) => !isGlobal(part)));
  const isFixed = initially || local === formulas.true;
  return formulas.and([...global, isFixed ? local : least(formulas, local)]);
}

/** The refuter itself only takes the first piece off a star. */
function lawsOfStars(formulas: Formulas, stars: readonly FormulaOf<'star'>[]): Formula[] {
  const pieceOf = ({ body }: FormulaOf<'star'>): Formula =>
    formulas.and([body, formulas.not(formulas.point)]);
  const laws = stars.flatMap((star) => {
    const byLastPiece = [formulas.point, star.body, formulas.chop('C', star, pieceOf(star))];
    const inclusions = stars
      .filter((other) => other !== star)
      .map((other) => {
        const stray = formulas.and([pieceOf(star), formulas.not(other)]);
        return formulas.implies(star, formulas.or([other, stray, formulas.diamond('Dp', stray)]));
      });
    return [
      formulas.implies(formulas.chop('C', star, star), star),
      formulas.implies(star, formulas.or(byLastPiece)),
      ...inclusions,
    ];
  });
  return laws.map((law) => formulas.box('G', law));
}

function* refuteByInduction(problem: Problem, context: Context): Search<Answer> {
  const { formulas, formula } = problem;
  const stars = subformulasOf(formula).filter((part) => part.kind === 'star');
  if (stars.length > 0 && (yield* new Kleene(formulas, problem.strict, context).refutes(formula))) {
    return { verdict: 'unsat' };
  }
  const laws = lawsOfStars(formulas, stars.slice(0, LEAST_INTERVAL.mostStars));
  const requirements = [withLeastIntervals(problem), ...laws];
  const { verdict } = yield* refuteWholeOrPart(problemOf(formulas, requirements, problem), context);
  // A lemma speaks of all requirements together, so the core of the refutation names none of them.
  return verdict === 'unsat' ? { verdict } : { verdict: 'unknown', reason: '' };
}

export const leastInterval: Engine = {
  id: 'refuter/least-interval',
  name: 'interval induction',
  reads: [...HS, ...CDT, 'star', 'len'],
  share({ problem }) {
    const hasChop = operatorsOf(problem.formula).some((one) => one === 'C' || one === 'star');
    return hasChop ? { weight: 4, delay: 2 * HEAD_START, isGeneral: true } : LONG_SHOT;
  },
  scope({ order, initially, valuation, formula }) {
    // The engines over words decide these.
    if (valuation !== 'free' && order !== 'integers') return undefined;
    if (subformulasOf(formula).length > LEAST_INTERVAL.mostParts) return undefined;
    if (!WELL_FOUNDED.includes(order) || (initially && order === 'integers')) return undefined;
    const cuts = operatorsOf(formula).some((one) =>
      ['star', 'C', 'B', 'E', 'D', 'Dp'].includes(one),
    );
    return cuts ? { sat: 'never', unsat: 'sometimes' } : undefined;
  },
  run: refuteByInduction,
};
