// The claims about a system that an invariant can prove: those that say that no state of some kind
// is reached.

import type { SystemTask } from '../../contract/task.js';
import type { Formula } from '../../logic/formula.js';
import { Formulas } from '../../logic/formulas.js';
import { restore } from '../../logic/table.js';
import { conjunctsOf, fold } from '../../logic/traverse.js';
import type { Expression, VariableSystem } from '../witnesses/system/description.js';

/** What follows if no state that meets the condition is reached. */
export interface Unwanted {
  readonly system: VariableSystem;
  readonly condition: Expression;
  readonly verdict: 'holds' | 'fails';
  /** The verdict may be right although one is reached, as strict rules and traces skip some states. */
  readonly isMoreThanNeeded?: boolean;
}

export function unwantedIn({ system, table, claim, semantics }: SystemTask): Unwanted | undefined {
  if (system.kind !== 'variables' || claim?.kind === 'leads') return undefined;
  const formulas = new Formulas();
  const roots = restore(formulas, table);
  const sought = !claim
    ? roots.flatMap((root) => conjunctsOf(root)).map(breachOf)
    : [claim.kind === 'keeps' ? formulas.not(roots[0]) : roots[0]];
  const operands = sought.map((formula) => formula && atOneState(system, formula));
  if (!operands.every((operand) => operand !== undefined)) return undefined;
  return {
    system,
    condition: { kind: 'or', operands },
    verdict: claim?.kind === 'reaches' ? 'fails' : 'holds',
    isMoreThanNeeded: semantics.strict || semantics.paths === 'traces',
  };
}

/**
 * Of a rule `[G] !f`: f, if it holds on a path only where it holds on one of its states. A letter
 * holds on all states of its paths, and its negation on one.
 */
function breachOf(rule: Formula): Formula | undefined {
  if (rule.kind !== 'not' || rule.body.kind !== 'diamond' || rule.body.relation !== 'G') return;
  const { body } = rule.body;
  const others = conjunctsOf(body).filter(({ kind }) => kind !== 'letter');
  const isLacking = others.every((other) => other.kind === 'not' && other.body.kind === 'letter');
  return others.some(({ kind }) => kind === 'point') || (others.length <= 1 && isLacking)
    ? body
    : undefined;
}

/** Nothing if the formula has more than connectives. */
function atOneState({ labels }: VariableSystem, formula: Formula): Expression | undefined {
  let isPlain = true;
  const conditionOf = fold<Expression>([formula], (shape): Expression => {
    if (shape.kind === 'not') return { kind: 'not', operand: shape.body };
    if (shape.kind === 'and') return { kind: 'and', operands: shape.operands };
    if (shape.kind === 'letter' || shape.kind === 'signal') {
      return (
        labels.find(({ name }) => name === shape.name)?.condition ?? { kind: 'constant', value: 0 }
      );
    }
    isPlain &&= shape.kind === 'true' || shape.kind === 'point';
    return { kind: 'constant', value: 1 };
  });
  return isPlain ? conditionOf(formula) : undefined;
}
