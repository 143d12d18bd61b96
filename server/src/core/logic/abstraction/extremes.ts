// Letters that demand each other in a circle make a walk. The conflict in such a walk often lies at
// its first or last interval, whichever letter that has, and no subformula names those intervals.

import { problemOf } from '../../contract/problem.js';
import type { Problem } from '../../contract/problem.js';
import { outlineOf } from '../claims.js';
import type { Formula } from '../formula.js';
import { conjunctsOf, NEGATIVE, polaritiesOf, POSITIVE } from '../traverse.js';

const MOST_RULES = 200;
const MOST_WALKS = 3;

/** The same problem, as one requirement, with laws of the order about the ends of its walks. */
export function withExtremes(problem: Problem): Problem | undefined {
  const { formulas, formula, order } = problem;
  if (!['finite', 'naturals', 'integers'].includes(order)) return undefined;
  const laws = walksOf(problem).flatMap((letters) => {
    const walk = formulas.or(letters);
    const law = (beyond: 'Li' | 'L', isBounded: boolean): Formula => {
      const [left, right] = beyond === 'Li' ? (['v', 'y'] as const) : (['x', 'u'] as const);
      const further = formulas.placed('G', [{ left, operator: '<', right, offset: 0 }], walk);
      return formulas.or([
        formulas.box('G', formulas.not(walk)),
        formulas.diamond('G', formulas.and([walk, formulas.not(further)])),
        isBounded ? formulas.false : formulas.box('G', formulas.diamond(beyond, walk)),
      ]);
    };
    return [law('Li', order !== 'integers'), law('L', order === 'finite')];
  });
  return laws.length > 0
    ? problemOf(formulas, [formulas.and([formula, ...laws])], problem)
    : undefined;
}

function walksOf({ formulas, formula }: Problem): Formula[][] {
  const rules = conjunctsOf(outlineOf(formulas, formula).everywhere);
  if (rules.length > MOST_RULES) return [];
  const demands = new Map<Formula, Set<Formula>>();
  for (const rule of rules) {
    const letters = [...polaritiesOf(rule)].filter(([part]) => part.kind === 'letter');
    const lettersWith = (sign: number): Formula[] =>
      letters.flatMap(([letter, polarity]) => (polarity & sign ? [letter] : []));
    const demanded = lettersWith(POSITIVE);
    for (const premise of lettersWith(NEGATIVE)) {
      demands.set(premise, new Set([...(demands.get(premise) ?? []), ...demanded]));
    }
  }
  const reached = new Map([...demands].map(([letter, next]) => [letter, new Set(next)]));
  for (const all of reached.values()) {
    for (const letter of all) demands.get(letter)?.forEach((next) => all.add(next));
  }
  const walks: Formula[][] = [];
  for (const [letter, all] of reached) {
    const circle = [...all].filter((other) => reached.get(other)?.has(letter));
    if (circle.length > 1 && !walks.some((walk) => walk.includes(letter))) walks.push(circle);
  }
  return walks.slice(0, MOST_WALKS);
}
