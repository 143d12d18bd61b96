// Meets by SAT those goals of the model checker that only ask for a reachable state.

import type { Context } from '../../contract/engine.js';
import type { SystemSemantics } from '../../contract/problem.js';
import type { Search } from '../../contract/work.js';
import type { Expression, VariableSystem } from '../../evidence/witnesses/system/description.js';
import { TooLarge } from '../../kit/too-large.js';
import type { Formula } from '../../logic/formula.js';
import { fold } from '../../logic/traverse.js';
import type { Sighting } from '../explicit/attempt.js';
import type { Basis } from '../explicit/basis.js';
import { goalOf } from '../explicit/goals.js';
import type { Goal } from '../explicit/goals.js';
import type { Finder } from '../explicit/hunt.js';
import { asksForState } from './conditions.js';
import { reach } from './invariants.js';
import type { Valuations } from './valuations.js';

export class SolverFinder implements Finder {
  constructor(
    private readonly system: VariableSystem,
    private readonly valuations: Valuations,
    private readonly basis: Basis,
    private readonly paths: SystemSemantics['paths'],
    private readonly context: Context,
  ) {}

  *find(goal: Goal): Search<Sighting | undefined> {
    const { formula } = goal;
    if (this.paths === 'traces') throw new TooLarge('the solver does not read traces');
    if (formula.kind === 'diamond' && goal.onset === 'first') {
      // `<G>` holds on every path or on none, so on the first state of the path to its body.
      const found = yield* this.find(goalOf(formula.body, 'anywhere'));
      return found && { states: found.states.slice(0, 1), from: 0 };
    }
    if (!asksForState(this.basis, goal)) throw new TooLarge('the solver decides invariants only');
    const outcome = yield* reach(
      this.system,
      { condition: this.conditionOf(formula) },
      this.context,
    );
    if ('invariant' in outcome) return undefined;
    const states = outcome.path.map((values) => this.valuations.numberOf(values));
    const from = goal.onset === 'first' ? 0 : states.length - 1;
    return { states, from, mayBeLong: states.length > 1 };
  }

  private conditionOf(formula: Formula): Expression {
    const labels = new Map(this.system.labels.map(({ name, condition }) => [name, condition]));
    const conditionOf = fold<Expression>([formula], (shape) => {
      if (shape.kind === 'letter') return labels.get(shape.name) ?? { kind: 'constant', value: 0 };
      if (shape.kind === 'not') return { kind: 'not', operand: shape.body };
      if (shape.kind === 'and') return { kind: 'and', operands: shape.operands };
      if (shape.kind !== 'iff') return { kind: 'constant', value: 1 };
      return { kind: 'binary', operator: '==', left: shape.left, right: shape.right };
    });
    return conditionOf(formula);
  }
}
