// An order of a system's variables for its decision diagrams: depth first from the root, so that
// an obligation stands beside the letters and obligations that it asks for.

import { MAX_LEVELS } from '../bdd/nodes.js';
import { TRUE } from '../sat/solver.js';
import type { Literal } from '../sat/solver.js';
import type { Meter } from '../../contract/work.js';
import type { Obligation, TransitionSystem } from './system.js';
import { TooLarge } from '../too-large.js';

/** The level of every variable but gates and opposites. An obligation takes two in a row. */
export function orderOf(system: TransitionSystem, meter: Meter): Map<Literal, number> {
  const { obligations, gates } = system;
  const owners = new Map<Literal, Obligation>();
  for (const obligation of obligations) {
    const owner = obligation.opposite === undefined ? obligation : obligations[obligation.opposite];
    owners.set(obligation.before, owner).set(obligation.after, owner);
  }
  const demands = new Map<Obligation | undefined, Literal[]>();
  for (const [guard, ...wanted] of system.clauses) {
    const owner = owners.get(Math.abs(guard));
    const list = demands.get(owner) ?? [];
    for (const literal of wanted) list.push(literal);
    demands.set(owner, list);
  }
  const levels = new Map<Literal, number>();
  const seen = new Set([TRUE]);
  const pending = [...system.inputs.values(), ...obligations.map(({ before }) => before).reverse()];
  pending.push(system.more);
  for (let literal = pending.pop(); literal; literal = pending.pop()) {
    const owner = owners.get(Math.abs(literal));
    const variable = owner?.before ?? Math.abs(literal);
    if (seen.has(variable)) continue;
    seen.add(variable);
    const gate = gates.get(variable);
    if (!gate) levels.set(variable, levels.size);
    if (owner) levels.set(owner.after, levels.size);
    const below = gate?.operands ?? (owner && demands.get(owner)) ?? [];
    for (const operand of below.toReversed()) pending.push(operand);
  }
  if (levels.size > MAX_LEVELS)
    throw new TooLarge(`the diagrams need over ${MAX_LEVELS} variables`);
  meter.spend(system.variables / 2);
  return levels;
}
