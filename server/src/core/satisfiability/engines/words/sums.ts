// The automaton of a sum of amounts. A state holds the sum so far, and how many runs of each counted
// span are in each of its states. To keep these finite it only ever underestimates the sum, so it
// accepts no interval wrongly; and it is exact for a sum that never falls.

import { leaf } from '../../../kit/bdd/nodes.js';
import type { Diagram } from '../../../kit/bdd/nodes.js';
import type { Search } from '../../../contract/work.js';
import { accepts, move, sinkOf, States, targetOf } from './automata.js';
import type { Automaton, Workshop } from './automata.js';
import { minimise } from './minimise.js';
import type { Sum } from './spans.js';
import { TALLY_COST } from './tuning.js';

interface Tally {
  readonly total: number;
  /** What the next position adds whatever its letters, as the end of a step does for `dur`. */
  readonly due: number;
  /** Ascending by term, and then by state. */
  readonly runs: readonly Run[];
}

type Run = readonly [term: number, state: number, copies: number];

const [NEVER, ALWAYS] = [-1, -2];

/** `counted` has the automaton of each term. */
export function* sumOf(shop: Workshop, sum: Sum, counted: readonly Automaton[]): Search<Automaton> {
  return yield* minimise(shop, yield* new Adder(shop, sum, counted).rows());
}

class Adder {
  private readonly tallies: Tally[] = [];
  private readonly byKey = new Map<string, number>();
  private readonly states = new States();
  private readonly dead: readonly number[];
  private readonly combiners = new Map<string, (tallies: Diagram, moves: Diagram) => Diagram>();

  constructor(
    private readonly shop: Workshop,
    private readonly sum: Sum,
    private readonly counted: readonly Automaton[],
  ) {
    this.dead = counted.map((automaton) => sinkOf(automaton, false));
  }

  rows(): Search<Automaton> {
    const { shop, states, counted } = this;
    const settle = shop.diagrams.mapper((tally) => leaf(this.moveTo(this.tallies[tally])));
    const starting = counted.map((_, term): Run => [term, 0, 1]);
    states.of(this.idOf({ total: 0, due: 0, runs: [] }));
    return states.rows(shop, (key) => {
      if (key < 0) return leaf(move(states.of(key), key === ALWAYS));
      const { total, due, runs } = this.tallies[key];
      let row = leaf(this.idOf({ total: total + due, due: 0, runs: [] }));
      for (const [term, state, copies] of [...runs, ...starting]) {
        row = this.combinerFor(term, copies)(row, counted[term][state]);
      }
      return settle(row);
    });
  }

  private combinerFor(term: number, copies: number): (tallies: Diagram, moves: Diagram) => Diagram {
    const key = `${term},${copies}`;
    const combine =
      this.combiners.get(key) ??
      this.shop.diagrams.combiner((tally, made) =>
        this.idOf(this.withMove(this.tallies[tally], term, copies, made)),
      );
    this.combiners.set(key, combine);
    return combine;
  }

  private withMove(before: Tally, term: number, copies: number, made: number): Tally {
    const weight = copies * this.sum.terms[term].factor;
    const tally = { ...before, total: before.total + (accepts(made) ? weight : 0) };
    const state = targetOf(made);
    if (state === this.dead[term]) return tally;
    if (this.counted[term][state] === leaf(move(this.dead[term], true)) && this.dead[term] >= 0) {
      return { ...tally, due: tally.due + weight };
    }
    const twin = tally.runs.find((run) => run[0] === term && run[1] === state);
    const runs = tally.runs.filter((run) => run !== twin);
    runs.push([term, state, copies + (twin?.[2] ?? 0)]);
    return { ...tally, runs: runs.sort((one, other) => one[0] - other[0] || one[1] - other[1]) };
  }

  private moveTo({ total, due, runs }: Tally): number {
    const { terms, atLeast, slack } = this.sum;
    const holds = total >= atLeast;
    if (holds && slack === undefined) return move(this.states.of(ALWAYS), true);
    const floor = Math.min(atLeast, 0) - (slack ?? 0);
    const ceiling = Math.max(atLeast, 0) + (slack ?? 0);
    const most = (term: number): number =>
      Math.ceil((ceiling - floor) / Math.abs(terms[term].factor));
    const isLost = runs.some(([term, , copies]) => terms[term].factor < 0 && copies > most(term));
    if (isLost || total < floor) return move(this.states.of(NEVER), holds);
    const kept = runs.map(([term, state, copies]): Run => [
      term,
      state,
      Math.min(copies, most(term)),
    ]);
    const tally = { total: Math.min(total, ceiling) + due, due: 0, runs: kept };
    return move(this.states.of(this.idOf(tally)), holds);
  }

  private idOf(tally: Tally): number {
    const key = `${tally.total},${tally.due},${tally.runs.join()}`;
    this.shop.meter.spend(TALLY_COST * (1 + tally.runs.length / 2));
    let id = this.byKey.get(key);
    if (id === undefined) this.byKey.set(key, (id = this.tallies.push(tally) - 1));
    return id;
  }
}
