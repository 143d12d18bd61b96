// The part of the finite encoding that is the same for every number of points.

import { basicDiamond } from '../../../logic/basic-relations.js';
import type { Formula } from '../../../logic/formula.js';
import { signalsOf, subformulasOf, transform } from '../../../logic/traverse.js';
import type { Problem } from '../../../contract/problem.js';
import { extentsOf } from './extent.js';
import type { Extent } from './extent.js';

export interface Plan {
  readonly problem: Problem;
  /** The problem's formula, with basic diamonds only. */
  readonly root: Formula;
  /** By the id of a subformula. */
  readonly extents: readonly Extent[];
  /** For `<L>f`, `<G>f` and endpoint conditions the formula `<A>f`, and for `<Li>f` the formula `<Ai>f`. */
  readonly neighbors: ReadonlyMap<Formula, Formula>;
  readonly letters: readonly { readonly name: string; readonly formula: Formula }[];
  /** Those that are no letters. In a word, a signal reads the letter of its name at a point. */
  readonly signals: readonly { readonly name: string; readonly formula: Formula }[];
  readonly usesSame: boolean;
  readonly size: number;
}

export function planFor(problem: Problem): Plan {
  const { formulas } = problem;
  const root = transform(formulas, problem.formula, (shape) => {
    if (shape.kind === 'inevitable') return formulas.diamond('A', shape.body);
    if (shape.kind !== 'diamond' || shape.delta) return undefined;
    return basicDiamond(formulas, shape.relation, shape.body);
  });
  const onPoints = problem.valuation !== 'free';
  const pointLetters = onPoints ? signalsOf(root).map((name) => formulas.letter(name)) : [];
  const subformulas = subformulasOf([root, ...pointLetters]);
  const neighbors = new Map<Formula, Formula>();
  for (const formula of subformulas) {
    if (formula.kind === 'placed') neighbors.set(formula, formulas.diamond('A', formula.body));
    if (formula.kind !== 'diamond' || !['L', 'Li', 'G'].includes(formula.relation)) continue;
    neighbors.set(formula, formulas.diamond(formula.relation === 'Li' ? 'Ai' : 'A', formula.body));
  }
  const extentOf = extentsOf([root, ...pointLetters, ...neighbors.values()], problem.valuation);
  const extents = new Array<Extent>(formulas.size);
  for (const formula of [...subformulas, ...neighbors.values()]) {
    extents[formula.id] = extentOf(formula);
  }
  return {
    problem,
    root,
    extents,
    neighbors,
    letters: subformulas.flatMap((formula) =>
      formula.kind === 'letter' ? [{ name: formula.name, formula }] : [],
    ),
    signals: subformulas.flatMap((formula) =>
      formula.kind === 'signal' && !onPoints ? [{ name: formula.name, formula }] : [],
    ),
    usesSame: subformulas.includes(formulas.same),
    size: subformulas.length,
  };
}
