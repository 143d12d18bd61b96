// Turns automata into monitors. A monitor's bits stand just above the first bit that it reads, so
// that monitors of different processes stay apart in the diagrams.

import type { Search } from '../../contract/work.js';
import { ONE, ZERO } from '../../kit/bdd/nodes.js';
import type { Diagram } from '../../kit/bdd/nodes.js';
import { TooLarge } from '../../kit/too-large.js';
import type { Monitor, Product } from './product.js';
import { LEVELS_PER_BIT, MAX_GUESSED, MAX_MONITOR_STEPS } from './tuning.js';

const TOO_LARGE = 'the automaton of the formula is too large for decision diagrams';

/** States that an automaton cannot tell apart, and a symbol that stands for them. */
export interface Colour {
  readonly symbol: number;
  readonly states: Diagram;
}

/** For each state of an automaton, and each colour, the states that it may go to. */
export type Table = ReadonlyMap<number, readonly (readonly number[])[]>;

/** All that is reached from the first states. */
export function* tableOf(
  product: Product,
  colours: readonly Colour[],
  first: Iterable<number>,
  next: (state: number, symbol: number) => readonly number[],
): Search<Table> {
  const table = new Map<number, (readonly number[])[]>();
  const states = new Set(first);
  for (const state of states) {
    const row = colours.map(({ symbol }) => next(state, symbol));
    table.set(state, row);
    for (const target of row.flat()) states.add(target);
    if (states.size * colours.length > MAX_MONITOR_STEPS) throw new TooLarge(TOO_LARGE);
    if (product.meter.spend(1 + colours.length)) yield;
  }
  return table;
}

function freeLevels(product: Product, colours: readonly Colour[], count: number): number[] {
  const top = Math.min(...colours.map(({ states }) => product.diagrams.level(states)));
  const below = colours.length > 1 ? Math.ceil(top / LEVELS_PER_BIT) : 1;
  const taken = new Set(product.monitors.flatMap(({ levels }) => levels));
  const levels: number[] = [];
  for (let level = (below - 1) * LEVELS_PER_BIT + 2; levels.length < count; level += 2) {
    if (level >= below * LEVELS_PER_BIT) throw new TooLarge(TOO_LARGE);
    if (!taken.has(level)) levels.push(level);
  }
  return levels;
}

function* monitorOf(
  product: Product,
  levels: readonly number[],
  before: Diagram,
  relation: Diagram,
): Search<Monitor> {
  const move = yield* product.compute((diagrams) => diagrams.moveOf(relation, levels));
  const project = product.diagrams.projector(levels.map((level) => level + 1));
  const still = yield* product.compute((diagrams) => {
    const unchanged = levels.reduceRight((rest, level) => {
      const [off, on] = [
        diagrams.node(level + 1, rest, ZERO),
        diagrams.node(level + 1, ZERO, rest),
      ];
      return diagrams.node(level, off, on);
    }, ONE);
    return project(relation, unchanged);
  });
  return { levels, before, move, still };
}

/** A monitor whose value is the number of an automaton's state. */
export interface Watcher {
  readonly monitor: Monitor;
  readonly states: readonly number[];
  /** Where the automaton is in a state that passes the test. */
  where(test: (state: number) => boolean): Search<Diagram>;
  at(state: number): Diagram;
}

/** The first state of the table is that before a path begins. */
export function* watcherOf(
  product: Product,
  colours: readonly Colour[],
  table: Table,
): Search<Watcher> {
  const numbers = new Map([...table.keys()].map((state, number) => [state, number]));
  const levels = freeLevels(product, colours, Math.max(1, 32 - Math.clz32(table.size - 1)));
  const at = (state: number, offset = 0): Diagram => {
    const number = numbers.get(state) as number;
    const own = levels.map((level) => level + offset);
    const on = own.filter((_, position) => (number >> (own.length - 1 - position)) & 1);
    return product.diagrams.stateOf(own, new Set(on));
  };
  let relation = ZERO;
  for (const [state, row] of table) {
    relation = yield* product.compute((diagrams) => {
      const steps = row.flatMap((targets, colour) =>
        targets.map((target) => diagrams.and(at(target, 1), colours[colour].states)),
      );
      const any = steps.reduce((one, other) => diagrams.or(one, other), ZERO);
      return diagrams.or(relation, diagrams.and(at(state), any));
    });
  }
  function* where(test: (state: number) => boolean): Search<Diagram> {
    let set = ZERO;
    for (const state of table.keys()) {
      if (test(state)) set = yield* product.compute((diagrams) => diagrams.or(set, at(state)));
    }
    return set;
  }
  const states = [...table.keys()];
  return { monitor: yield* monitorOf(product, levels, at(states[0]), relation), states, where, at };
}

export interface Prophet {
  readonly monitor: Monitor;
  /** The guesses are right on just the paths that meet this again and again. */
  readonly settled: Diagram;
  /** Where it is guessed that the automaton, from this state, accepts after one step or more. */
  acceptsLater(state: number): Diagram;
}

/**
 * Guesses the future of a deterministic automaton from each of its states. A second bit follows the
 * runs that are promised to accept, and takes up the new promises when all old ones are kept.
 */
export function* prophetOf(
  product: Product,
  colours: readonly Colour[],
  table: Table,
  accepts: (state: number) => boolean,
): Search<Prophet> {
  if (table.size > MAX_GUESSED) throw new TooLarge(TOO_LARGE);
  const { diagrams } = product;
  const numbers = new Map([...table.keys()].map((state, number) => [state, number]));
  const levels = freeLevels(product, colours, 2 * table.size);
  const bit = (state: number, which: 0 | 1, offset: 0 | 1): Diagram =>
    diagrams.variable(levels[2 * (numbers.get(state) as number) + which] + offset);
  const any = (parts: Diagram[]): Diagram =>
    parts.reduce((one, other) => diagrams.or(one, other), ZERO);
  const same = (left: Diagram, right: Diagram): Diagram =>
    diagrams.ite(left, right, diagrams.not(right));
  const [GUESS, OWED] = [0, 1] as const;
  const settled = diagrams.not(any([...table.keys()].map((state) => bit(state, OWED, 0))));
  let relation = ZERO;
  for (const [colour, { states }] of colours.entries()) {
    let step = states;
    for (const [state, row] of table) {
      step = yield* product.compute(() => {
        const comes = any(row[colour].map((next) => (accepts(next) ? ONE : bit(next, GUESS, 1))));
        const sources = [...table].filter(([, other]) => other[colour].includes(state));
        const owed = accepts(state) ? ZERO : any(sources.map(([source]) => bit(source, OWED, 0)));
        const owing = same(bit(state, OWED, 1), diagrams.ite(settled, bit(state, GUESS, 1), owed));
        return diagrams.and(step, diagrams.and(same(bit(state, GUESS, 0), comes), owing));
      });
    }
    relation = yield* product.compute(() => diagrams.or(relation, step));
  }
  const monitor = yield* monitorOf(product, levels, settled, relation);
  return { monitor, settled, acceptsLater: (state) => bit(state, GUESS, 0) };
}
