// Where a set of operators stands. It is decidable if a decidable logic defines all of them, and
// undecidable if they define all of an undecidable one.

import { CDT, HS, PNL } from '../features.js';
import type { Operator } from '../operators.js';
import { ALLEN_RELATIONS } from '../relations.js';
import type { AllenRelation } from '../relations.js';
import { isLinear, isWithin } from '../../contract/problem.js';
import type { Order, Semantics } from '../../contract/problem.js';
import { decidable, OPEN, standingOf, UNDECIDABLE } from './table.js';
import type { Standing } from './table.js';

type Modalities = Partial<Record<Operator, readonly AllenRelation[]>>;

/** Modalities that define an operator, using either end of the interval. */
const DEFINED_BY: readonly Modalities[] = [
  { G: ['A', 'Ai'], I: ['A', 'Ai', 'B', 'Bi'], len: ['B'] },
  { G: ['A', 'Ai'], I: ['A', 'Ai', 'E', 'Ei'], len: ['E'] },
];

/** Modalities that an operator defines. */
const DEFINES: Modalities = { C: ['B', 'E'], T: ['A', 'Bi'], 'D(,)': ['Ai', 'Ei'] };

const ONE_END: readonly (readonly Operator[])[] = [
  ['B', 'Bi'],
  ['E', 'Ei'],
];
const HS7: readonly Operator[] = ['L', 'Li', 'AO', 'AOi', 'Dp', 'DBEi'];

function isAllen(operator: Operator): operator is AllenRelation {
  return (ALLEN_RELATIONS as readonly Operator[]).includes(operator);
}

export function classify(operators: readonly Operator[], semantics: Semantics): Standing {
  const { order, valuation } = semantics;
  if (operators.length === 0) return decidable('propositional logic', 'NP-complete');
  if (valuation !== 'free') return overWords(operators, semantics);
  if (!isLinear(order)) return overBranchingOrders(operators, order);
  return (
    namedLogic(operators, order) ?? upperBound(operators, order) ?? lowerBound(operators, order)
  );
}

function isAmong(operators: readonly Operator[], ...allowed: readonly Operator[]): boolean {
  return operators.every((operator) => allowed.includes(operator));
}

/** Sums that can both rise and fall are undecidable, but their operators do not show that. */
const ON_POINTS: readonly Operator[] = ['pattern', 'signal', 'dur', 'count', 'proj', 'exists'];

function overWords(operators: readonly Operator[], { order, valuation }: Semantics): Standing {
  if (!isAmong(operators, ...HS, ...CDT, 'star', 'A<A>', 'len', ...ON_POINTS)) return OPEN;
  const isD = isAmong(operators, 'D') || isAmong(operators, 'Dp');
  if (isD && order === 'finite' && valuation === 'homogeneous') {
    return decidable('D under homogeneity', 'PSPACE-complete');
  }
  return decidable(`HS with chop and ${valuation} letters`, 'not elementary');
}

function overBranchingOrders(operators: readonly Operator[], order: Order): Standing {
  if (order === 'partial') {
    return operators.includes('C') && operators.includes('T') && operators.includes('D(,)')
      ? UNDECIDABLE
      : OPEN;
  }
  if (isAmong(operators, 'A', 'L', 'G')) return decidable('RPNL', 'EXPSPACE-complete');
  const isBranching = isAmong(operators, 'A', 'L', 'G', 'A<A>');
  return isBranching ? decidable('BTNL', 'in doubly exponential time') : OPEN;
}

function namedLogic(operators: readonly Operator[], order: Order): Standing | undefined {
  if (isWithin(order, 'dense') && isAmong(operators, 'Dp'))
    return decidable('Dp', 'PSPACE-complete');
  const isStronglyDiscrete = order !== 'discrete' && isWithin(order, 'discrete');
  if (isStronglyDiscrete && operators.includes('I') && isAmong(operators, 'L', 'Li', 'I', 'G')) {
    return decidable('HS3', 'PSPACE-complete');
  }
  const oneEnd = ONE_END.find((side) => isAmong(operators, ...side, 'L', 'Li', 'G'));
  if (oneEnd && operators.includes('G') && !isAmong(operators, ...PNL)) {
    // The bound on our models is polynomial, but it is proved for neither of these two classes.
    const isBounded = order !== 'discrete' && order !== 'linear';
    return decidable(`${oneEnd.join(' ')} L Li with G`, isBounded ? 'NP-complete' : undefined);
  }
  if (order !== 'finite' || !isAmong(operators, ...PNL, 'len', 'same')) return undefined;
  if (!operators.includes('same')) {
    return operators.includes('len') ? decidable('metric PNL', 'EXPSPACE-complete') : undefined;
  }
  return operators.includes('len')
    ? decidable(
        'metric PNL with an equivalence',
        'as hard as reachability in vector addition systems',
      )
    : decidable('PNL with an equivalence', 'NEXPTIME-complete');
}

function upperBound(operators: readonly Operator[], order: Order): Standing | undefined {
  for (const definedBy of DEFINED_BY) {
    if (!operators.every((operator) => isAllen(operator) || operator in definedBy)) continue;
    const modalities = operators.flatMap((one) => (isAllen(one) ? [one] : (definedBy[one] ?? [])));
    const standing = standingOf(modalities, order);
    if (standing.status !== 'decidable') continue;
    // A length of k takes k nested modalities, so the complexity does not carry over.
    return operators.includes('len') ? decidable(`${standing.logic} with len`) : standing;
  }
  // `G` is no definition by `Ai` here: the procedure for the naturals reads it.
  const isForwards = order === 'naturals' && isAmong(operators, 'A', 'B', 'Bi', 'L', 'G', 'len');
  return isForwards ? decidable('A B Bi with G and len') : undefined;
}

function lowerBound(operators: readonly Operator[], order: Order): Standing {
  const has = (...wanted: readonly Operator[]): boolean => isAmong(wanted, ...operators);
  if (has(...HS7) || (has('Dp') && (isWithin(order, 'discrete') || has('A', 'Ai'))))
    return UNDECIDABLE;
  if (order === 'linear' && (has('T') || has('D(,)'))) return UNDECIDABLE;
  const modalities = operators.flatMap((one) => (isAllen(one) ? [one] : (DEFINES[one] ?? [])));
  return standingOf(modalities, order).status === 'undecidable' ? UNDECIDABLE : OPEN;
}

/** The operators without any one of which the fragment would be decidable. */
export function culpritsAmong(operators: readonly Operator[], semantics: Semantics): Operator[] {
  return operators.filter((culprit) => {
    const others = operators.filter((operator) => operator !== culprit);
    return classify(others, semantics).status === 'decidable';
  });
}
