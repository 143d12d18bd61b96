// Whether the loop of a lasso is fair to each fair action, judged from the actions that it names.

import type { VariableSystem } from './description.js';
import { isTrue } from './interpret.js';
import type { Valuation } from './interpret.js';
import type { LassoWitness } from './witness.js';

/** An action that the lasso starves, if there is one. `loop` has the states of its loop. */
export function starvedBy(
  system: VariableSystem,
  { prefix, steps, closing }: LassoWitness,
  loop: readonly Valuation[],
): string | undefined {
  const taken = new Set([...steps.slice(prefix.length + 1), closing].map((step) => step?.action));
  return system.actions.find(({ name, guard, fairness }) => {
    if (!fairness || taken.has(name)) return false;
    const isEnabled = (values: Valuation): boolean => isTrue(guard, values);
    return fairness === 'weak' ? loop.every(isEnabled) : loop.some(isEnabled);
  })?.name;
}
