// Weakens a problem into fragments that have complete procedures. An operator outside the fragment
// gives way to what follows from it, or under a negation to what implies it. Where it stands both
// ways, a fresh letter between those two takes its place; read as the operator, it changes nothing.

import { Consequences } from './consequences.js';
import type { Formula } from '../formula.js';
import { operatorsAt } from '../operators.js';
import type { Operator } from '../operators.js';
import type { Relation } from '../relations.js';
import { fold, NEGATIVE, polaritiesOf, POSITIVE, subformulasOf } from '../traverse.js';
import { isLinear, isWithin, problemOf } from '../../contract/problem.js';
import type { Order, Problem } from '../../contract/problem.js';

export interface DecidableFragment {
  /** Narrower relations come first. */
  readonly relations: readonly Relation[];
  /** Without one of these, a problem is better served by another fragment. */
  readonly hallmarks: readonly Relation[];
  isDecidedOver(order: Order): boolean;
}

const NEIGHBOURS: readonly Relation[] = ['A', 'Ai', 'L', 'Li'];
const isFinite = (order: Order): boolean => order === 'finite';
const isDense = (order: Order): boolean => isWithin(order, 'dense');

export const DECIDABLE_FRAGMENTS: readonly DecidableFragment[] = [
  { relations: [...NEIGHBOURS, 'G'], hallmarks: NEIGHBOURS, isDecidedOver: isLinear },
  { relations: [...NEIGHBOURS, 'B', 'Bi', 'G'], hallmarks: ['B', 'Bi'], isDecidedOver: isFinite },
  { relations: [...NEIGHBOURS, 'E', 'Ei', 'G'], hallmarks: ['E', 'Ei'], isDecidedOver: isFinite },
  {
    relations: ['L', 'Li', 'I', 'G'],
    hallmarks: ['I'],
    isDecidedOver: (order) => order === 'finite' || order === 'naturals' || order === 'integers',
  },
  { relations: ['D'], hallmarks: ['D'], isDecidedOver: isDense },
  { relations: ['Dp'], hallmarks: ['Dp'], isDecidedOver: isDense },
];

const MOST_ABSTRACTIONS = 3;
/** The complete procedures are exponential, and have no chance on more operators than this. */
const MOST_OPERATORS = 150;
/** An abstraction that keeps less of the operators is nearly always satisfiable. */
const LEAST_SHARE = 0.5;

/**
 * Weaker problems in decidable fragments, requirement for requirement: if one of them is
 * unsatisfiable, so is the given one.
 */
export function abstractionsOf(problem: Problem): Problem[] {
  if (problem.valuation !== 'free') return [];
  const nodes = subformulasOf(problem.formula).filter((node) => operatorsAt(node).length > 0);
  if (nodes.length > MOST_OPERATORS) return [];
  const used = new Set<Operator>(nodes.flatMap(operatorsAt));
  const rated = DECIDABLE_FRAGMENTS.filter(
    (fragment) =>
      fragment.isDecidedOver(problem.order) && fragment.hallmarks.some((one) => used.has(one)),
  ).map((fragment) => ({ fragment, share: keptShare(nodes, fragment) }));
  if (nodes.length === 0 || rated.some(({ fragment }) => nodes.every(isIn(fragment)))) return [];
  return rated
    .filter(({ share }) => share >= LEAST_SHARE)
    .sort((one, other) => other.share - one.share)
    .slice(0, MOST_ABSTRACTIONS)
    .map(({ fragment }) => abstractionIn(fragment, problem));
}

/** The problem must have free letters and a linear order. */
export function abstractionIn(fragment: DecidableFragment, problem: Problem): Problem {
  const { formulas, requirements } = problem;
  const consequences = new Consequences(formulas, problem.strict, fragment.relations);
  const polarities = polaritiesOf(problem.formula);
  const isKept = isIn(fragment);
  const weakened = fold<Formula>(requirements, (shape, original) => {
    if (isKept(original)) return formulas.make(shape);
    const polarity = polarities.get(original);
    if (polarity === POSITIVE) return consequences.upper(shape);
    if (polarity === NEGATIVE) return consequences.lower(shape);
    const between = formulas.and([formulas.freshLetter(), consequences.upper(shape)]);
    return formulas.or([between, consequences.lower(shape)]);
  });
  return problemOf(formulas, requirements.map(weakened), problem);
}

function isIn({ relations }: DecidableFragment): (node: Formula) => boolean {
  const kept = new Set<Operator>(relations);
  return (node) => operatorsAt(node).every((operator) => kept.has(operator));
}

/** Every fragment says much of `G`, so it tells nothing about which of them fits. */
function keptShare(nodes: readonly Formula[], fragment: DecidableFragment): number {
  const telling = nodes.filter((node) => node.kind !== 'diamond' || node.relation !== 'G');
  return telling.filter(isIn(fragment)).length / telling.length;
}
