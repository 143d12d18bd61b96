// Walks over the formula DAG. None recurses, and each visits a shared subformula once.

import { mapShape, operandsOf } from './formula.js';
import type { Formula, Shape } from './formula.js';
import type { Formulas } from './formulas.js';

/** Every engine walks the same few formulas. The latest walk comes last. */
const recentWalks: { readonly root: Formula; readonly subformulas: readonly Formula[] }[] = [];
const WALKS_KEPT = 4;
/** A shorter walk is repeated sooner than it would push out one that is worth keeping. */
const SHORTEST_KEPT_WALK = 24;

/** Every subformula of the roots, operands before their parents. */
export function subformulasOf(...roots: readonly (Formula | readonly Formula[])[]): Formula[] {
  const [root] = roots;
  if (roots.length !== 1 || !('kind' in root)) return walk(roots.flat());
  const known = recentWalks.find((recent) => recent.root === root);
  if (known) return known.subformulas.slice();
  const subformulas = walk([root]);
  if (subformulas.length < SHORTEST_KEPT_WALK) return subformulas;
  if (recentWalks.push({ root, subformulas }) > WALKS_KEPT) recentWalks.shift();
  return subformulas.slice();
}

/** By id, the formulas that the walk under way has met. It is empty between walks. */
const met: (Formula | undefined)[] = [];

function walk(roots: readonly Formula[]): Formula[] {
  const found: Formula[] = [];
  const meet = (formula: Formula): void => {
    while (met.length <= formula.id) met.push(undefined);
    if (met[formula.id]) return;
    met[formula.id] = formula;
    found.push(formula);
  };
  roots.forEach(meet);
  for (const formula of found) {
    if ('body' in formula) meet(formula.body);
    else operandsOf(formula).forEach(meet);
  }
  // Typed arrays sort without a callback, which is several times quicker.
  const ids = new Int32Array(found.length);
  found.forEach((formula, index) => (ids[index] = formula.id));
  ids.sort().forEach((id, index) => {
    found[index] = met[id] as Formula;
    met[id] = undefined;
  });
  return found;
}

/** The names of the letters in a formula, those inside patterns included. */
export function lettersOf(formula: Formula): string[] {
  return subformulasOf(formula).flatMap((part) => (part.kind === 'letter' ? [part.name] : []));
}

export function signalsOf(formula: Formula): string[] {
  return subformulasOf(formula).flatMap((part) => (part.kind === 'signal' ? [part.name] : []));
}

/** The operands of a conjunction, however nested; any other formula but `true` is its only one. */
export function conjunctsOf(formula: Formula): Formula[] {
  const seen = new Set([formula]);
  for (const part of seen) {
    if (part.kind === 'and') part.operands.forEach((operand) => seen.add(operand));
  }
  return [...seen].filter((part) => part.kind !== 'and' && part.kind !== 'true');
}

export const POSITIVE = 1;
export const NEGATIVE = 2;
export const BOTH = POSITIVE | NEGATIVE;

/** Whether an operand that becomes true can make the node true, and can also make it false. */
export function readsBothWays(formula: Formula): boolean {
  if (formula.kind === 'amount') return formula.terms.some(({ factor }) => factor < 0);
  return formula.kind === 'iff' || formula.kind === 'pattern';
}

/** For each subformula, whether it stands under an even or odd number of negations, or both. */
export function polaritiesOf(root: Formula): Map<Formula, number> {
  const polarities = new Map([[root, POSITIVE]]);
  for (const formula of subformulasOf(root).reverse()) {
    let below = polarities.get(formula) ?? BOTH;
    if (readsBothWays(formula)) below = BOTH;
    else if (formula.kind === 'not' && below !== BOTH) below ^= BOTH;
    for (const operand of operandsOf(formula)) {
      polarities.set(operand, (polarities.get(operand) ?? 0) | below);
    }
  }
  return polarities;
}

/** Computes a value for each subformula from the values of its operands. */
export function fold<T>(
  roots: readonly Formula[],
  combine: (shape: Shape<T>, formula: Formula) => T,
): (subformula: Formula) => T {
  const values = new Map<Formula, T>();
  const valueOf = (formula: Formula): T => values.get(formula) as T;
  for (const formula of subformulasOf(roots)) {
    values.set(formula, combine(mapShape(formula, valueOf), formula));
  }
  return valueOf;
}

/**
 * Rebuilds a formula bottom-up. `replace` sees each node over its rebuilt operands, and returns
 * what stands in for it, or nothing to keep it.
 */
export function transform(
  formulas: Formulas,
  root: Formula,
  replace: (shape: Shape<Formula>, original: Formula) => Formula | undefined,
): Formula {
  const rebuilt = fold<Formula>(
    [root],
    (shape, original) => replace(shape, original) ?? formulas.make(shape),
  );
  return rebuilt(root);
}
