// First-order axioms of the order classes. Those of `finite`, `naturals`, `integers`, `reals` and
// `trees` have other models too, so only a refutation carries over from them.

import { operatorsOf } from '../logic/operators.js';
import { isLinear, isWithin } from '../contract/problem.js';
import type { Order, Problem } from '../contract/problem.js';
import type { Carried } from './exported.js';
import type { Syntax } from './translation.js';

export type Axiom = readonly [name: string, formula: string];

function variablesOf({ variablePrefix }: Syntax): string[] {
  return ['a', 'b', 'c', 'd'].map((name) => variablePrefix + name);
}

export function orderAxioms(order: Order, syntax: Syntax): Axiom[] {
  const { and, or, not, implies, forall, exists } = syntax;
  const [a, b, c, d] = variablesOf(syntax);
  const less = (left: string, right: string): string => syntax.compare(left, '<', right);
  const comparable = (left: string, right: string): string =>
    or([less(left, right), syntax.compare(left, '=', right), less(right, left)]);
  const inside = (point: string): string => and([less(a, point), less(point, b)]);
  const adjacent = (left: string, right: string): string =>
    and([less(left, right), not(exists([d], and([less(left, d), less(d, right)])))]);
  const isEndless = order === 'integers' || isWithin(order, 'rationals');
  const isDiscrete = order === 'trees' || isWithin(order, 'discrete');

  const axioms: (Axiom | false)[] = [
    ['irreflexive', forall([a], not(less(a, a)))],
    ['transitive', forall([a, b, c], implies(and([less(a, b), less(b, c)]), less(a, c)))],
    isLinear(order) && ['total', forall([a, b], comparable(a, b))],
    order === 'partial' && [
      'chains',
      forall([a, b, c, d], implies(and([inside(c), inside(d)]), comparable(c, d))),
    ],
    order === 'trees' && [
      'one_past',
      forall([a, b, c], implies(and([less(a, c), less(b, c)]), comparable(a, b))),
    ],
    isWithin(order, 'dense') && [
      'dense',
      forall([a, b], implies(less(a, b), exists([c], inside(c)))),
    ],
    isDiscrete && [
      'next',
      forall(
        [a, b],
        implies(less(a, b), exists([c], and([adjacent(a, c), syntax.compare(c, '<=', b)]))),
      ),
    ],
    isDiscrete && ['previous', forall([a, b], implies(less(a, b), exists([c], adjacent(c, b))))],
    isWithin(order, 'trees') && [
      'first_point',
      exists([a], forall([b], syntax.compare(a, '<=', b))),
    ],
    order === 'finite' && ['last_point', exists([a], forall([b], syntax.compare(b, '<=', a)))],
    isEndless && ['no_first_point', forall([a], exists([b], less(b, a)))],
    (isEndless || order === 'naturals') && ['no_last_point', forall([a], exists([b], less(a, b)))],
  ];
  return axioms.filter((axiom) => axiom !== false);
}

export function equivalenceAxioms(problem: Problem, syntax: Syntax): Axiom[] {
  if (!operatorsOf(problem.formula).includes('same')) return [];
  const [a, b, c] = variablesOf(syntax);
  const same = (left: string, right: string): string => syntax.apply('same', [left, right]);
  const euclidean = syntax.implies(syntax.and([same(a, b), same(a, c)]), same(b, c));
  return [
    ['same_reflexive', syntax.forall([a], same(a, a))],
    ['same_euclidean', syntax.forall([a, b, c], euclidean)],
  ];
}

export function carriedByAxioms(order: Order): Carried {
  if (order === 'finite' || order === 'trees') return { sat: 'if finite', unsat: 'yes' };
  const isFirstOrder = order !== 'naturals' && order !== 'integers' && order !== 'reals';
  return { sat: isFirstOrder ? 'yes' : 'no', unsat: 'yes' };
}
