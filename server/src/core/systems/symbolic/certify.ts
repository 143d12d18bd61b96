// Finds an invariant that proves a claim, whichever engine gave the verdict: the reachable states,
// or the clauses of IC3, as one decision diagram.

import type { Context } from '../../contract/engine.js';
import type { Search } from '../../contract/work.js';
import type { Invariant } from '../../evidence/certificates/certificate.js';
import type { Unwanted } from '../../evidence/certificates/unwanted.js';
import { ONE, ZERO } from '../../kit/bdd/nodes.js';
import type { Diagram } from '../../kit/bdd/nodes.js';
import { TooLarge } from '../../kit/too-large.js';
import { reach } from './invariants.js';
import { Model } from './model.js';
import { Product } from './product.js';

export function* reachableStates({ system }: Unwanted, context: Context): Search<Invariant> {
  const model = yield* Model.of(system, context);
  return written(model, yield* new Product(model, context).reachedFrom(model.initial));
}

export function* inductiveClauses(
  { system, condition }: Unwanted,
  context: Context,
): Search<Invariant | undefined> {
  const found = yield* reach(system, { condition, faults: true }, context);
  if ('path' in found) return undefined;
  const model = yield* Model.of(system, context);
  const { diagrams, levelsOf } = model;
  // The clauses are kept only by steps from within the ranges.
  const conditions = system.variables.map(
    ({ min, max }, variable) =>
      (): Diagram =>
        levelsOf[variable].reduce((isWithin, level, bit) => {
          const isOff = diagrams.not(diagrams.variable(level));
          return Math.floor((max - min) / 2 ** bit) % 2 === 1
            ? diagrams.or(isOff, isWithin)
            : diagrams.and(isOff, isWithin);
        }, ONE),
  );
  for (const clause of found.invariant) {
    const bits = (): Diagram[] =>
      clause.map(({ variable, bit, isOn }) =>
        diagrams.node(levelsOf[variable][bit], isOn ? ZERO : ONE, isOn ? ONE : ZERO),
      );
    conditions.push(() => bits().reduce((one, other) => diagrams.or(one, other), ZERO));
  }
  let states = ONE;
  for (const one of conditions)
    states = yield* diagrams.metered(context, () => diagrams.and(states, one()));
  return written(model, states);
}

const MOST_NODES = 500_000;

function written({ diagrams, levels, levelsOf, system }: Model, states: Diagram): Invariant {
  const places = new Map(levels.map((level, place) => [level, place]));
  const bits: [string, number][] = [];
  levelsOf.forEach((own, variable) =>
    own.forEach(
      (level, bit) => (bits[places.get(level) as number] = [system.variables[variable].name, bit]),
    ),
  );
  const inner = [...diagrams.nodesOf(states)].filter((node) => node !== ZERO && node !== ONE);
  if (inner.length > MOST_NODES) throw new TooLarge('the invariant is too large to write down');
  inner.sort((one, other) => diagrams.level(other) - diagrams.level(one));
  const numbers = new Map([ZERO, ONE, ...inner].map((node, number) => [node, number]));
  const numberOf = (node: Diagram): number => numbers.get(node) as number;
  const nodes = inner.map((node) => {
    const level = diagrams.level(node);
    return [
      places.get(level) as number,
      numberOf(diagrams.low(node, level)),
      numberOf(diagrams.high(node, level)),
    ] as const;
  });
  return { kind: 'invariant', bits, nodes, root: numberOf(states) };
}
