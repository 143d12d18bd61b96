// Where a set of Allen's modalities stands on a class of linear orders. The sources of each claim are
// in docs/fragments.md; where we have none, the status is `open`.

import type { AllenRelation } from '../relations.js';
import { isWithin } from '../../contract/problem.js';
import type { Order } from '../../contract/problem.js';

export type Standing =
  /** `logic` contains the fragment, and `complexity` is that of `logic`. */
  | { readonly status: 'decidable'; readonly logic: string; readonly complexity?: string }
  | { readonly status: 'undecidable' }
  | { readonly status: 'open' };

export const UNDECIDABLE: Standing = { status: 'undecidable' };
export const OPEN: Standing = { status: 'open' };

export function decidable(logic: string, complexity?: string): Standing {
  return { status: 'decidable', logic, complexity };
}

type Definition = readonly [readonly AllenRelation[], readonly AllenRelation[]];

const DEFINITIONS: readonly Definition[] = [
  [['A'], ['L']],
  [['Ai'], ['Li']],
  [['B', 'E'], ['D']],
  [['Bi', 'Ei'], ['Di']],
  [
    ['E', 'Bi'],
    ['O', 'L'],
  ],
  [
    ['B', 'Ei'],
    ['Oi', 'Li'],
  ],
];

const DENSE_DEFINITIONS: readonly Definition[] = [
  ...DEFINITIONS,
  [['Bi', 'D'], ['L']],
  [['Ei', 'D'], ['Li']],
];

/** The modalities together with all that they define. */
export function closureOf(modalities: Iterable<AllenRelation>, dense: boolean): Set<AllenRelation> {
  const closure = new Set(modalities);
  // Each definition comes after those that supply its premises.
  for (const [given, defined] of dense ? DENSE_DEFINITIONS : DEFINITIONS) {
    if (given.every((one) => closure.has(one))) defined.forEach((one) => closure.add(one));
  }
  return closure;
}

const STRONGLY_DISCRETE: readonly Order[] = ['finite', 'naturals', 'integers'];
const COUNTABLE_DENSE: readonly Order[] = ['dense', 'rationals'];

/** For a linear class. */
export function standingOf(modalities: Iterable<AllenRelation>, order: Order): Standing {
  const closure = closureOf(modalities, isWithin(order, 'dense'));
  const within = (...logics: string[]): string | undefined =>
    logics.find((logic) => [...closure].every((one) => logic.split(' ').includes(one)));
  const isDiscrete = STRONGLY_DISCRETE.includes(order);

  const oneEnd = within('B Bi L Li', 'E Ei L Li');
  if (oneEnd) return decidable(oneEnd, 'NP-complete');
  if (within('A Ai L Li')) return decidable('PNL', 'NEXPTIME-complete');
  const oneNeighbor = within('A B Bi L Li', 'Ai E Ei L Li');
  if (oneNeighbor && order !== 'reals') {
    return decidable(oneNeighbor, isDiscrete ? 'EXPSPACE-complete' : undefined);
  }
  const bothNeighbors = within('A Ai B Bi L Li', 'A Ai E Ei L Li');
  if (
    bothNeighbors &&
    (order === 'finite' || order === 'linear' || COUNTABLE_DENSE.includes(order))
  ) {
    return decidable(bothNeighbors, order === 'finite' ? 'not primitive recursive' : undefined);
  }
  if (order === 'naturals' && within('Ai B Bi Li')) {
    return decidable('Ai B Bi Li', 'not primitive recursive');
  }
  if (isWithin(order, 'dense') && within('D')) return decidable('D', 'PSPACE-complete');
  const nested = within('B Bi D Di L Li', 'E Ei D Di L Li');
  if (nested && COUNTABLE_DENSE.includes(order)) return decidable(nested, 'PSPACE-complete');
  // On these classes the classification is complete, so whatever is left is undecidable.
  if (isDiscrete || COUNTABLE_DENSE.includes(order)) return UNDECIDABLE;
  return hasUndecidablePart(closure, order) ? UNDECIDABLE : OPEN;
}

const WITH_BOTH_NEIGHBORS = ['A Ai D', 'A Ai Di', 'A Ai B Ei', 'A Ai Bi E'];
const UNDECIDABLE_PARTS: Partial<Record<Order, readonly string[]>> = {
  linear: ['B E', ...WITH_BOTH_NEIGHBORS],
  discrete: ['D', 'Di', ...WITH_BOTH_NEIGHBORS],
  reals: ['A Ai B Bi', 'A Ai E Ei', ...WITH_BOTH_NEIGHBORS],
};

function hasUndecidablePart(closure: ReadonlySet<string>, order: Order): boolean {
  const parts = UNDECIDABLE_PARTS[order] ?? [];
  return parts.some((part) => part.split(' ').every((one) => closure.has(one)));
}
