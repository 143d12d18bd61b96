// Builds a lazy automaton in full and minimises it, if it is small. Over colours the table is right
// for all words and independent of the system's size. Anchored to a graph it is right for the paths
// of that graph only, and spends nothing on other words: on a layered system it is an ordered BDD.

import type { Search } from '../../../contract/work.js';
import type { Colouring } from './alphabet.js';
import { ACCEPT, FIRST_FREE, REJECT, START } from './automaton.js';
import type { Automaton, Workshop } from './automaton.js';
import { minimised } from './minimise.js';
import type { Rows } from './minimise.js';
import { ABSENT, indexIn, PairMap, TupleTable, upTo } from './tables.js';
import { MAX_PAIRS_COMPARED } from '../tuning.js';

/** For each symbol, in ascending order, the symbols that can come next. */
export type Followers = readonly Int32Array[];

abstract class TabulatedAutomaton implements Automaton {
  readonly lazy = false;
  private readonly subsumptions = new Map<number, boolean>();

  constructor(
    private readonly workshop: Workshop,
    protected readonly rows: Rows,
    readonly colouring: Colouring,
  ) {}

  abstract step(state: number, symbol: number): number;

  accepts(state: number): boolean {
    return this.rows.accepting[state];
  }

  subsumes(wide: number, narrow: number): boolean {
    const { anchors } = this.rows;
    const pair = wide * anchors.length + narrow;
    let known = this.subsumptions.get(pair);
    if (known === undefined) {
      known = anchors[wide] === anchors[narrow] && this.findsNoDifference(pair);
      this.subsumptions.set(pair, known);
    }
    return known;
  }

  /** Runs both states side by side, looking for a word that only the narrow one accepts. */
  private findsNoDifference(first: number): boolean {
    const { accepting, offsets, targets } = this.rows;
    const size = accepting.length;
    const pairs = new Set([first]);
    for (const pair of pairs) {
      const [wide, narrow] = [Math.floor(pair / size), pair % size];
      const known = this.subsumptions.get(pair);
      if (known || wide === narrow || wide === ACCEPT || narrow === REJECT) continue;
      if (known === false || wide === REJECT || narrow === ACCEPT) return false;
      if ((accepting[narrow] && !accepting[wide]) || pairs.size > MAX_PAIRS_COMPARED) return false;
      const width = offsets[wide + 1] - offsets[wide];
      this.workshop.charge(0.1 + 0.05 * width);
      for (let column = 0; column < width; column++) {
        pairs.add(targets[offsets[wide] + column] * size + targets[offsets[narrow] + column]);
      }
    }
    for (const pair of pairs) this.subsumptions.set(pair, true);
    return true;
  }
}

class ColourTable extends TabulatedAutomaton {
  step(state: number, symbol: number): number {
    if (state < START) return state;
    return this.rows.targets[this.rows.offsets[state] + this.colouring.of(symbol)];
  }
}

class AnchoredTable extends TabulatedAutomaton {
  constructor(
    workshop: Workshop,
    rows: Rows,
    private readonly followers: Followers,
  ) {
    const eachItsOwn = workshop.alphabet.colouring((symbol) => symbol);
    super(workshop, rows, eachItsOwn);
  }

  step(state: number, symbol: number): number {
    if (state < START) return state;
    const { anchors, offsets, targets } = this.rows;
    const anchor = this.colouring.of(symbol);
    if (state === START) return targets[offsets[START] + anchor];
    const followers = this.followers[anchors[state]];
    const column = indexIn(followers, 0, followers.length, anchor);
    return column === ABSENT ? REJECT : targets[offsets[state] + column];
  }
}

/** All nodes that `first` and then `followers` (or `first` again) lead to, if they are few. */
function* explore(
  workshop: Workshop,
  automaton: Automaton,
  maxSteps: number,
  first: ArrayLike<number>,
  followers?: Followers,
): Search<Rows | undefined> {
  const states = [REJECT, ACCEPT, START];
  const accepting = [false, true, false];
  const rows: Rows = { anchors: [0, 0, 0], accepting, offsets: [0, 0, 0], targets: [] };
  const nodes = new PairMap();
  for (let node = START; node < states.length; node++) {
    const symbols = followers && node !== START ? followers[rows.anchors[node]] : first;
    if (rows.targets.length + symbols.length > maxSteps) return undefined;
    for (let column = 0; column < symbols.length; column++) {
      const state = automaton.step(states[node], symbols[column]);
      const anchor = followers ? symbols[column] : 0;
      const target = state < START ? state : FIRST_FREE + nodes.idOf(anchor, state);
      rows.targets.push(target);
      if (target < states.length) continue;
      states.push(state);
      rows.anchors.push(anchor);
      accepting.push(automaton.accepts(state));
    }
    rows.offsets.push(rows.targets.length);
    workshop.charge(0.1 * symbols.length);
    if (workshop.owes && workshop.spend(0)) yield;
  }
  workshop.charge(5 + 0.3 * rows.targets.length);
  return minimised(rows);
}

/** Merges the colours that have equal columns, which is what keeps alphabets small. */
function withDistinctColumns(rows: Rows, width: number): { rows: Rows; columnOf: number[] } {
  const height = rows.anchors.length - START;
  const columns = new TupleTable();
  const columnOf: number[] = [];
  for (let column = 0; column < width; column++) {
    const entries: number[] = [];
    for (let row = 0; row < height; row++) entries.push(rows.targets[row * width + column]);
    columnOf.push(columns.idOf(entries));
  }
  const targets: number[] = [];
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < columns.size; column++) targets.push(columns.at(column, row));
  }
  const offsets = rows.offsets.map((offset) => (offset / width) * columns.size);
  return { rows: { ...rows, offsets, targets }, columnOf };
}

/** The minimal table over colours, or the automaton itself if that has more than `maxSteps`. */
export function* tabulated(
  workshop: Workshop,
  automaton: Automaton,
  maxSteps: number,
): Search<Automaton> {
  const { alphabet } = workshop;
  const samples = automaton.colouring.samples();
  workshop.charge(0.05 * alphabet.size);
  const full = yield* explore(workshop, automaton, maxSteps, [...samples.values()]);
  if (!full) return automaton;
  const { rows, columnOf } = withDistinctColumns(full, samples.size);
  const columns = new Map([...samples.keys()].map((colour, index) => [colour, columnOf[index]]));
  const colouring = alphabet.colouring(
    (symbol) => columns.get(automaton.colouring.of(symbol)) ?? 0,
  );
  return new ColourTable(workshop, rows, colouring);
}

/**
 * The minimal table along `followers`, or the automaton itself if that has more than `maxSteps`.
 */
export function* anchored(
  workshop: Workshop,
  automaton: Automaton,
  maxSteps: number,
  followers: Followers,
): Search<Automaton> {
  const rows = yield* explore(workshop, automaton, maxSteps, upTo(followers.length), followers);
  return rows ? new AnchoredTable(workshop, rows, followers) : automaton;
}
