// Says what happens between the states of a path that an engine has found, given their values.

import type { Action, VariableSystem } from '../evidence/witnesses/system/description.js';
import { labelsAt, leadsTo } from '../evidence/witnesses/system/interpret.js';
import type { Valuation } from '../evidence/witnesses/system/interpret.js';
import { valuationName, valueName } from '../evidence/witnesses/system/names.js';
import type { Step, TrackWitness } from '../evidence/witnesses/system/witness.js';
import type { Remark } from '../contract/result.js';
import { counted } from '../kit/wording.js';

const ACTIONS_SHOWN = 8;

/** Without an action, the step names the first that can lead from `before` to `after`. */
export function stepBetween(
  system: VariableSystem,
  before: Valuation | undefined,
  after: Valuation,
  action?: Action,
): Step {
  const labels = labelsAt(system, after);
  const changed = system.variables.flatMap((variable, index) =>
    variable.ghost || after[index] === before?.[index]
      ? []
      : [[variable.name, valueName(variable, after[index])]],
  );
  const changes = Object.fromEntries(changed) as Record<string, string>;
  if (!before) return { labels, changes };
  action ??= system.actions.find((one) => leadsTo(system, one, before, after));
  return { labels, action: action?.name, changes };
}

export function trackThrough(system: VariableSystem, path: readonly Valuation[]): TrackWitness {
  return {
    kind: 'track',
    states: path.map((values) => valuationName(system, values)),
    steps: path.map((values, position) => stepBetween(system, path[position - 1], values)),
  };
}

/**
 * The action of each step of a loop, from its first state on. Several actions may join the same two
 * states, so the loop goes round until each fair one among them has had its turn.
 */
export function fairTurns(system: VariableSystem, loop: readonly Valuation[]): Action[] {
  const options = loop.map((before, position) => {
    const after = loop[(position + 1) % loop.length];
    return system.actions.filter((action) => leadsTo(system, action, before, after));
  });
  const waiting = new Set(options.flat().filter(({ fairness }) => fairness));
  const turns: Action[] = [];
  do {
    for (const actions of options) {
      const action = actions.find((one) => waiting.has(one)) ?? actions[0];
      waiting.delete(action);
      turns.push(action);
    }
  } while (waiting.size > 0);
  return turns;
}

/** `path` leads to one of them. Without a count, there may be others. */
export function deadEndRemark(
  system: VariableSystem,
  path: readonly Valuation[],
  count: number | bigint = 1,
): Remark {
  const actions = path
    .slice(1, 1 + ACTIONS_SHOWN)
    .map((values, index) => stepBetween(system, path[index], values).action);
  const more = path.length - 1 > ACTIONS_SHOWN ? `, … (${counted(path.length - 1, 'step')})` : '';
  const way = path.length === 1 ? 'is initial' : `is reached by ${actions.join(', ')}${more}`;
  const which = count > 1 ? `${counted(count, 'state')}, such as` : 'the state';
  const name = valuationName(system, path[path.length - 1]);
  const message = `No action is enabled in ${which} (${name}), which ${way}.`;
  return { code: 'dead-end-state', message };
}
