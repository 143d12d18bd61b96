// `same` without the equivalence: as a letter with the laws of one, or weakened to what the rules
// on all intervals say about it.

import { isLinear, problemOf } from '../../contract/problem.js';
import type { Problem } from '../../contract/problem.js';
import { outlineOf } from '../claims.js';
import type { Formula } from '../formula.js';
import type { Formulas } from '../formulas.js';
import { operatorsOf } from '../operators.js';
import { conjunctsOf, fold, transform } from '../traverse.js';
import { bracketsOf } from './brackets.js';

/** The letter that stands for `same` on intervals that are no points. No text can spell it. */
export const MATES = '#same';

/** On a linear order it has the same models, with `MATES` in the place of the classes. */
export function withSameAsLetter(problem: Problem): Problem {
  const { formulas, formula } = problem;
  const mates = formulas.and([formulas.not(formulas.point), formulas.letter(MATES)]);
  const strangers = formulas.and([formulas.not(formulas.point), formulas.not(mates)]);
  const same = formulas.or([formulas.point, mates]);
  const breaches = [
    [strangers, mates, mates],
    [mates, mates, strangers],
    [mates, strangers, mates],
  ].map(([whole, left, right]) => formulas.and([whole, formulas.chop('C', left, right)]));
  const laws = breaches.map((breach) => formulas.box('G', formulas.not(breach)));
  const plain = transform(formulas, formula, (shape) => (shape.kind === 'same' ? same : undefined));
  return problemOf(formulas, [plain, ...laws], problem);
}

/** A weaker problem, as one requirement, in which `same` holds wherever the rules let it. */
export function withoutSame(problem: Problem): Problem | undefined {
  const { formulas, formula, requirements, order } = problem;
  if (!operatorsOf(formula).includes('same') || !isLinear(order)) return undefined;
  const rules = conjunctsOf(outlineOf(formulas, formula).everywhere);
  const given = (value: Formula): Formula =>
    formulas.and(
      rules.flatMap((rule) => {
        const read = readWith(formulas, rule, value);
        return read === rule || operatorsOf(read).includes('same') ? [] : [read];
      }),
    );
  const weaker = formulas.or([formulas.point, given(formulas.true)]);
  const stronger = formulas.or([formulas.point, formulas.not(given(formulas.false))]);
  const bracketOf = bracketsOf(formulas, requirements, (shape) =>
    shape.kind === 'same' ? { weaker, stronger } : undefined,
  );
  const whole = formulas.and(requirements.map((requirement) => bracketOf(requirement).weaker));
  return problemOf(formulas, [whole], problem);
}

/** The rule with that value for `same` on the interval where it is read. */
function readWith(formulas: Formulas, rule: Formula, value: Formula): Formula {
  return fold<Formula>([rule], (shape, original) => {
    if (shape.kind === 'same') return value;
    return ['not', 'and', 'iff'].includes(shape.kind) ? formulas.make(shape) : original;
  })(rule);
}
