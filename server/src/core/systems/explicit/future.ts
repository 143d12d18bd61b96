// T(rest, whole), and with it every modality that looks ahead. The answer on a path depends only on
// its last place and on the state of `whole`: from there a probe runs on until both accept.

import { ACCEPT, REJECT, START } from './automata/automaton.js';
import type { Automaton } from './automata/automaton.js';
import { Intersection } from './automata/boolean.js';
import { Reassessment } from './automata/subsets.js';
import { ABSENT } from './automata/tables.js';
import type { Search } from '../../contract/work.js';
import type { Arena } from './arena.js';
import { BATCH } from './graph.js';
import { Runs } from './runs.js';
import type { Quantifier, StateSets } from './runs.js';

export interface Probe {
  readonly whole: Automaton;
  readonly automaton: Automaton;
  /** Whether acceptance without a further step counts. */
  readonly atOnce: boolean;
  /** Where the probe starts when `whole` is in this state after this symbol. */
  launch(state: number, symbol: number): number;
}

/** For `<Bi> whole`: the same run goes on, for one step or more. */
export function extensionProbe(whole: Automaton): Probe {
  return { whole, automaton: whole, atOnce: false, launch: (state) => state };
}

/** For `<A> rest`, where `everything` accepts all words. */
export function sequelProbe(rest: Automaton, everything: Automaton): Probe {
  const launch = (_: number, symbol: number): number => rest.step(START, symbol);
  return { whole: everything, automaton: rest, atOnce: true, launch };
}

export function generalProbe(arena: Arena, rest: Automaton, whole: Automaton): Probe {
  const both = new Intersection(arena.workshop, [rest, whole]);
  const launch = (state: number, symbol: number): number =>
    both.combine([rest.step(START, symbol), state]);
  return { whole, automaton: both, atOnce: true, launch };
}

export interface Launches {
  readonly wholes: Runs;
  readonly probes: Runs;
}

/** Follows `whole` from every place, and the probe from every node that this gives. */
export function* launchEverywhere(arena: Arena, probe: Probe): Search<Launches> {
  const probes = new Runs(arena, probe.automaton, true);
  if (!probe.atOnce) return { wholes: yield* probes.fromEverywhere(), probes };
  const wholes = yield* new Runs(arena, probe.whole, false).fromEverywhere();
  for (let node = 0; node < wholes.nodes.size; node++) {
    const place = wholes.nodes.placeOf(node);
    probes.add(place, probe.launch(wholes.nodes.stateOf(node), arena.symbols[place]));
    if ((node & BATCH) === BATCH && arena.workshop.spend(20)) yield;
  }
  return { wholes, probes: yield* probes.follow() };
}

/** The states of `whole` that succeed at each place, when the future branches. */
export function* branchingFuture(
  arena: Arena,
  probe: Probe,
  quantifier: Quantifier,
): Search<StateSets> {
  const { wholes, probes } = yield* launchEverywhere(arena, probe);
  const later = yield* probes.acceptingLater(quantifier);
  return yield* wholes.gather((node) => {
    const [place, state] = [wholes.nodes.placeOf(node), wholes.nodes.stateOf(node)];
    const launched = probe.launch(state, arena.symbols[place]);
    if (launched === REJECT) return ABSENT;
    if (probe.atOnce && (launched === ACCEPT || probe.automaton.accepts(launched))) return state;
    return later[probes.nodes.find(place, launched)] === 1 ? state : ABSENT;
  });
}

export function lookingAhead(arena: Arena, probe: Probe, successes: StateSets): Automaton {
  const { colouring, sets } = successes;
  const approves = (colour: number, state: number): boolean => sets.has(colour, state);
  return new Reassessment(arena.workshop, probe.whole, colouring, approves);
}
