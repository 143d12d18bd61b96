// The operators that read or change what holds at single points: conditions, as in `dur`, and
// the bodies of projections and quantifiers.

import type { AstNode } from 'langium';
import type { Formula } from '../../core/logic/formula.js';
import type { Formulas } from '../../core/logic/formulas.js';
import { looksOnlyInside } from '../../core/logic/inward.js';
import { withMargins } from '../../core/logic/margins.js';
import type { EndpointCondition } from '../../core/logic/terms.js';
import { subformulasOf } from '../../core/logic/traverse.js';
import { Fault } from '../report.js';
import { quoted, textOf } from '../text.js';

const RUNNING: readonly EndpointCondition[] = [
  { left: 'u', operator: '<=', right: 'x', offset: 0 },
  { left: 'x', operator: '<', right: 'v', offset: 0 },
];

/** The interval starts within one on which the formula holds, and before that one's end. */
export function running(formulas: Formulas, formula: Formula): Formula {
  return formulas.placed('G', RUNNING, formula);
}

function isRunning(formula: Formula): boolean {
  if (formula.kind !== 'placed' || formula.relation !== 'G') return false;
  return JSON.stringify(formula.conditions) === JSON.stringify(RUNNING);
}

/** A condition, read where an interval starts. `atPoint` gives what stands for each letter. */
export function conditionOf(
  formulas: Formulas,
  root: Formula,
  atPoint: (name: string) => Formula,
  node: AstNode,
): Formula {
  const parts = new Set([root]);
  for (const part of parts) {
    if (part.kind === 'not') parts.add(part.body);
    else if (part.kind === 'iff') parts.add(part.left).add(part.right);
    else if (part.kind === 'and') for (const operand of part.operands) parts.add(operand);
    else if (!['true', 'letter', 'signal'].includes(part.kind) && !isRunning(part)) {
      const message = `${quoted(textOf(node))} speaks of intervals, but a condition on one point is needed here: signals and 'running(a)', joined by connectives.`;
      throw new Fault('type-mismatch', message, node);
    }
  }
  const read = new Map<Formula, Formula>();
  const of = (part: Formula): Formula => read.get(part) ?? part;
  for (const part of [...parts].sort((first, second) => first.id - second.id)) {
    if (part.kind === 'letter') read.set(part, atPoint(part.name));
    else if (part.kind === 'not') read.set(part, formulas.not(of(part.body)));
    else if (part.kind === 'iff') read.set(part, formulas.iff(of(part.left), of(part.right)));
    else if (part.kind === 'and') read.set(part, formulas.and(part.operands.map(of)));
  }
  return of(root);
}

/** `operator` names what the formula is the body of. */
export function checkLooksInside(
  formulas: Formulas,
  body: Formula,
  operator: string,
  node: AstNode,
): void {
  if (looksOnlyInside(withMargins(formulas, body))) return;
  const message = `The body of '${operator}' may look only inside its interval: with B, E, D, Dp, 'chop', 'star' and amounts. For 'always f', write 'f & [Dp] f'.`;
  throw new Fault('meaningless-operator', message, node);
}

/** The names of all letters and signals, bound or free. */
export function namesIn(roots: readonly Formula[]): Set<string> {
  const named = subformulasOf(roots).filter((part) => part.kind !== 'pattern');
  return new Set(named.flatMap((part) => ('name' in part ? [part.name] : [])));
}
