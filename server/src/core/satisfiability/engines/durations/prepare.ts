// Brings a problem into the forms that the search reads. Each requirement stays equivalent.

import { problemOf } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import type { Formula, FormulaOf } from '../../../logic/formula.js';
import { conjunctsOf, fold } from '../../../logic/traverse.js';
import { atMost, COUNTED, simplerSum } from '../../../logic/trivial-sums.js';

/**
 * The letters of points become signals. A signal is read at the start of an interval, so under
 * `homogeneous` a letter remains, and from here on stands for its signal at the end.
 */
export function prepared(problem: Problem): Problem {
  const { formulas, requirements, valuation } = problem;
  const simpler = fold<Formula>(requirements, (shape) => {
    const formula = formulas.make(shape);
    if (shape.kind === 'amount') return simplerSum(formulas, formula);
    if (formula.kind === 'diamond') return adjacentStep(problem, formula) ?? formula;
    if (shape.kind !== 'letter' || valuation === 'free') return formula;
    const signal = formulas.signal(shape.name);
    if (valuation === 'local') return signal;
    const inside = [atMost('x', 'u'), atMost('u', 'y', -1)];
    return formulas.and([
      formula,
      formulas.not(formulas.placed('G', inside, formulas.not(signal))),
    ]);
  });
  return problemOf(formulas, requirements.map(simpler), problem);
}

/** Some neighbour has S throughout iff the neighbouring step has S, as in "S has just begun". */
function adjacentStep(
  { formulas, strict }: Problem,
  { relation, body }: FormulaOf<'diamond'>,
): Formula | undefined {
  if (relation !== 'A' && relation !== 'Ai') return undefined;
  const proper = formulas.not(formulas.point);
  const conjuncts = conjunctsOf(body);
  const [only, ...others] = conjuncts.filter((conjunct) => conjunct !== proper);
  if (!only || others.length > 0 || !(strict || conjuncts.includes(proper))) return undefined;
  const broken = formulas.not(only);
  if (broken.kind !== 'placed' || broken !== formulas.placed('G', COUNTED.dur, broken.body)) {
    return undefined;
  }
  if (!conjunctsOf(broken.body).includes(formulas.length('<=', 1))) return undefined;
  if (!conjunctsOf(broken.body).includes(proper)) return undefined;
  const step =
    relation === 'A'
      ? [atMost('v', 'y', 1), atMost('y', 'v', -1)]
      : [atMost('u', 'x', -1), atMost('x', 'u', 1)];
  return formulas.placed(relation, step, formulas.not(broken.body));
}

/** The signal that an atom of a prepared problem reads, and at which end of its interval. */
export function signalReadBy(
  { formulas, valuation }: Problem,
  atom: Formula,
): { readonly signal: Formula; readonly end: 'x' | 'y' } | undefined {
  if (atom.kind === 'signal') return { signal: atom, end: 'x' };
  const isAtEnd = atom.kind === 'letter' && valuation === 'homogeneous';
  return isAtEnd ? { signal: formulas.signal(atom.name), end: 'y' } : undefined;
}
