// The state graph of a small system, for pictures.

import type { ExplicitState, SystemDescription } from './description.js';
import { TOO_LARGE } from './effort.js';
import { kripkeOf } from './kripke.js';

/**
 * The states, named as in counterexamples, or nothing if there are more than `maxStates`. A step
 * that goes wrong, as by leaving a range, is left out.
 */
export function stateGraphOf(
  system: SystemDescription,
  maxStates: number,
): readonly ExplicitState[] | undefined {
  if (system.kind === 'variables' && system.variables.some(({ ghost }) => ghost)) return undefined;
  try {
    return statesOf(system, maxStates);
  } catch (error) {
    if (error === TOO_LARGE) return undefined;
    throw error;
  }
}

function statesOf(system: SystemDescription, maxStates: number): ExplicitState[] | undefined {
  const kripke = kripkeOf(system);
  const states: ExplicitState[] = [];
  for (const state of kripke.states()) {
    if (states.length >= maxStates) return undefined;
    states.push({
      name: kripke.name(state),
      initial: kripke.isInitial(state),
      labels: kripke.labels(state),
      successors: [...new Set(kripke.successors(state))],
    });
  }
  return states;
}
