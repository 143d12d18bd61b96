// Confirms a periodic witness: its order is in the class, `same` is an equivalence, and the formula
// holds on every interval of the kind that it names.

import { mapShape } from '../../../logic/formula.js';
import type { Formula } from '../../../logic/formula.js';
import type { Formulas } from '../../../logic/formulas.js';
import { fold, subformulasOf } from '../../../logic/traverse.js';
import type { Problem } from '../../../contract/problem.js';
import { CONFIRMED, rejected, UNREADABLE } from '../confirmation.js';
import type { Confirmation } from '../confirmation.js';
import { hasUnboundedLengths, PeriodicEvaluator } from './evaluate.js';
import { hasShortcut, NeighborhoodEvaluator } from './neighborhood.js';
import { kindBetween, lengthBetween, samplesOf } from './samples.js';
import { belongsTo } from './shape.js';
import { slotsIn } from './witness.js';
import type { Part, PeriodicWitness } from './witness.js';

export function checkPeriodicWitness(witness: PeriodicWitness, problem: Problem): Confirmation {
  if (problem.valuation !== 'free') return UNREADABLE;
  const fault = shapeFault(witness, problem);
  if (fault) return rejected(fault);
  const { formulas, formula, strict } = problem;
  if (isConfirmedByShortcut(witness, problem)) return CONFIRMED;
  const longest = witness.parts.reduce((sum, part) => sum + part.cells.length, witness.far);
  const isBeyond = (part: Formula): boolean => part.kind === 'length' && part.steps > longest;
  // Large constants need a large window, and most models do not depend on their exact value.
  if (hasUnboundedLengths(witness) && subformulasOf(formula).some(isBeyond)) {
    const stronger = strengthened(formulas, formula, longest);
    const evaluator = new PeriodicEvaluator(witness, strict, longest);
    if (judge(evaluator, witness, problem, stronger) === CONFIRMED) return CONFIRMED;
  }
  return judge(new PeriodicEvaluator(witness, strict), witness, problem, formula);
}

function isConfirmedByShortcut(witness: PeriodicWitness, { formula, strict }: Problem): boolean {
  if (!hasShortcut(witness, formula)) return false;
  const evaluator = new NeighborhoodEvaluator(witness, strict);
  const lists = [[witness.at], ...Object.values(witness.letters)];
  const exist = lists.every((kinds) => kinds.every((kind) => evaluator.has(kind)));
  return exist && evaluator.truth(formula, witness.at) === true;
}

function judge(
  evaluator: PeriodicEvaluator,
  witness: PeriodicWitness,
  { formulas, strict }: Problem,
  formula: Formula,
): Confirmation {
  const breach = witness.same ? intransitive(formulas) : formulas.false;
  const tables = evaluator.tablesFor(breach) && evaluator.tablesFor(formula);
  if (!tables) return UNREADABLE;
  const { kinds } = tables;
  const existing = new Set(strict ? kinds.filter((kind) => kind.includes(',')) : kinds);
  const listed = [witness.at, ...(witness.same ?? []), ...Object.values(witness.letters).flat()];
  if (!listed.every((kind) => existing.has(kind.join()))) {
    return rejected('it lists a kind of interval that it does not have');
  }
  const [truth, at] = [tables.of(formula), witness.at.join()];
  if (kinds.some((kind, index) => kind === at && !truth[index])) {
    return rejected(`the formula is false on an interval of kind [${at}]`);
  }
  const breaches = evaluator.tablesFor(breach)?.of(breach);
  if (!breaches) return UNREADABLE;
  return breaches.includes(1) ? rejected('same is not transitive') : CONFIRMED;
}

/** Of three points, two pairs are in one class and the third pair is not. */
function intransitive(formulas: Formulas): Formula {
  const { same } = formulas;
  const linked = (['C', 'D', 'T'] as const).map((operator) => formulas.chop(operator, same, same));
  return formulas.and([formulas.not(same), formulas.or(linked)]);
}

/**
 * A formula that implies the given one, if bounds above `longest` are read as infinite. Where such
 * a bound must fail, `len >= longest` stands in for it.
 */
function strengthened(formulas: Formulas, root: Formula, longest: number): Formula {
  const bounds = fold<Record<'stronger' | 'weaker', Formula>>([root], (shape, formula) => {
    const bound = (side: 'stronger' | 'weaker', other: 'stronger' | 'weaker'): Formula => {
      if (shape.kind === 'not') return formulas.not(shape.body[other]);
      if (shape.kind !== 'iff') return formulas.make(mapShape(shape, (operand) => operand[side]));
      const neither = formulas.not(formulas.or([shape.left[other], shape.right[other]]));
      return formulas.or([formulas.and([shape.left[side], shape.right[side]]), neither]);
    };
    return shape.kind === 'length' && shape.steps > longest
      ? { stronger: formula, weaker: formulas.length('>=', longest) }
      : { stronger: bound('stronger', 'weaker'), weaker: bound('weaker', 'stronger') };
  });
  return bounds(root).stronger;
}

function shapeFault(witness: PeriodicWitness, problem: Problem): string | undefined {
  const { parts, far } = witness;
  if (parts.length === 0 || !parts.every(isWellFormed) || !isCount(far)) return 'it is malformed';
  if (!belongsTo(parts, problem.order)) return `its order is not ${problem.order}`;
  if (problem.initially && !isReadInitially(witness, problem.strict)) {
    return 'it is not read on the first interval';
  }
  return undefined;
}

function isCount(value: number): boolean {
  return Number.isInteger(value) && value >= 1;
}

function isWellFormed({ repeat, cells }: Part): boolean {
  const repeats = ['once', 'forwards', 'backwards'];
  return repeats.includes(repeat) && cells.length > 0 && cells.map(slotsIn).every(isCount);
}

function isReadInitially({ parts, far, at }: PeriodicWitness, strict: boolean): boolean {
  if (parts[0].repeat === 'backwards' || parts[0].cells[0] !== 'point') return false;
  const samples = samplesOf(parts, () => 2, 1);
  const end = samples.at(Number(strict));
  if (!end || lengthBetween(samples[0], end) !== Number(strict)) return false;
  return kindBetween(samples[0], end, far).join() === at.join();
}
