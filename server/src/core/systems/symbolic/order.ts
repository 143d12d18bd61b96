// An order of the bits for decision diagrams, taken from the actions: variables that one action
// touches should stand close together. A few natural orders are refined by the method of Aloul,
// Markov and Sakallah (FORCE), and the one in which the actions span least is kept.

import { partsOf } from '../../evidence/witnesses/system/description.js';
import type {
  Choice,
  Expression,
  VariableSystem,
} from '../../evidence/witnesses/system/description.js';
import type { Meter, Search } from '../../contract/work.js';
import { bitsFor, variablesAt } from './encoding.js';
import { REFINEMENTS, WIDE_BITS } from './tuning.js';

export interface BitName {
  readonly variable: number;
  readonly bit: number;
}

type Order = readonly number[];
/** For each action, the variables that it touches. */
type Footprints = readonly (readonly number[])[];

function variablesIn(parts: readonly (Expression | Choice)[]): number[] {
  const [found, seen] = [new Set<number>(), new Set(parts)];
  for (const part of seen) {
    if (part.kind === 'variable' || part.kind === 'element') {
      for (const variable of variablesAt(part)) found.add(variable);
    }
    for (const inner of partsOf(part)) seen.add(inner);
  }
  return [...found];
}

function positionsIn(order: Order): number[] {
  const positions: number[] = [];
  order.forEach((variable, position) => (positions[variable] = position));
  return positions;
}

/** The total span. Of two orders with equal spans, saturation prefers actions that begin low. */
function costOf(order: Order, footprints: Footprints): number {
  const positions = positionsIn(order);
  return footprints.reduce((cost, variables) => {
    const own = variables.map((variable) => positions[variable]);
    const [top, bottom] = [Math.min(...own), Math.max(...own)];
    return cost + bottom - top - top / 100;
  }, 0);
}

/** Moves each variable to the middle of its actions. */
function refined(order: Order, footprints: Footprints): Order {
  const positions = positionsIn(order);
  const pulls = positions.map((position) => ({ sum: position / 1000, weight: 1 / 1000 }));
  for (const variables of footprints) {
    const middle = variables.reduce((sum, one) => sum + positions[one], 0) / variables.length;
    for (const variable of variables) {
      pulls[variable].sum += middle / variables.length;
      pulls[variable].weight += 1 / variables.length;
    }
  }
  const wish = (variable: number): number => pulls[variable].sum / pulls[variable].weight;
  return order.toSorted((one, other) => wish(one) - wish(other));
}

/** As declared; by first index, which mostly names a process; and as the actions lead on. */
function naturalOrders({ variables }: VariableSystem, footprints: Footprints): Order[] {
  const declared = [...variables.keys()];
  const indexOf = (variable: number): number =>
    Number(/\((-?\d+)/.exec(variables[variable].name)?.[1] ?? Number.MIN_SAFE_INTEGER);
  const byIndex = declared.toSorted((one, other) => indexOf(one) - indexOf(other));
  const around = variables.map((): (readonly number[])[] => []);
  for (const footprint of footprints) for (const one of footprint) around[one].push(footprint);
  const [followed, seen] = [new Set<number>(), new Set<readonly number[]>()];
  for (const pending = declared.toReversed(); pending.length > 0;) {
    const variable = pending.pop() as number;
    if (followed.has(variable)) continue;
    followed.add(variable);
    for (const footprint of around[variable].toSorted((one, other) => other.length - one.length)) {
      if (!seen.has(footprint)) pending.push(...footprint);
      seen.add(footprint);
    }
  }
  return [byIndex, declared, [...followed]];
}

/** For each wide variable, all those with which it is calculated, directly or not. */
function companionsIn(system: VariableSystem): Map<number, number[]> {
  const companions = new Map<number, number[]>();
  const join = (parts: readonly (Expression | Choice)[]): void => {
    const wide = variablesIn(parts).filter((one) => bitsFor(system.variables[one]) >= WIDE_BITS);
    const all = [...new Set(wide.flatMap((one) => companions.get(one) ?? one))];
    for (const variable of all) companions.set(variable, all);
  };
  const conditions = new Set(system.labels.map(({ condition }) => condition));
  for (const { guard, assignments } of system.actions) {
    conditions.add(guard);
    for (const { target, value } of assignments) join([target, value]);
  }
  for (const condition of conditions) {
    if (condition.kind === 'binary') join([condition]);
    else for (const part of partsOf(condition)) conditions.add(part);
  }
  return companions;
}

/** From the root down. Wide variables that are calculated together have their bits interleaved. */
export function* orderBits(system: VariableSystem, meter: Meter): Search<BitName[]> {
  const { variables, actions } = system;
  const footprints = actions
    .map(({ guard, assignments }) =>
      variablesIn([guard, ...assignments.flatMap(({ target, value }) => [target, value])]),
    )
    .map((footprint) => footprint.filter((variable) => !variables[variable].ghost))
    .filter((footprint) => footprint.length > 0);
  const size = footprints.reduce((sum, { length }) => sum + length, variables.length);
  let best = { order: [] as Order, cost: Infinity };
  for (let order of naturalOrders(system, footprints)) {
    for (let round = 0; round < REFINEMENTS; round++, order = refined(order, footprints)) {
      for (const one of [order, order.toReversed()]) {
        const cost = costOf(one, footprints);
        if (cost < best.cost) best = { order: one, cost };
      }
      if (meter.spend(size / 4)) yield;
    }
  }
  // Every action writes the ghost, so anywhere but at the bottom it would raise their first levels.
  const isGhost = (variable: number): number => Number(variables[variable].ghost ?? false);
  const order = best.order.toSorted((one, other) => isGhost(one) - isGhost(other));
  const [companions, positions] = [companionsIn(system), positionsIn(order)];
  const blocks = new Set(order.map((variable) => companions.get(variable) ?? [variable]));
  return [...blocks].flatMap((block) =>
    block
      .flatMap((variable) =>
        Array.from({ length: bitsFor(variables[variable]) }, (_, bit) => ({ variable, bit })),
      )
      .sort(
        (one, other) => other.bit - one.bit || positions[one.variable] - positions[other.variable],
      ),
  );
}
