// The nodes of a product of a graph and an automaton: pairs of a place and a state, numbered in the
// order in which they are found, so that the list of nodes is also the queue of a search.

import { ABSENT, grown, IntList, PairMap } from './automata/tables.js';
import { TooLarge } from '../../kit/too-large.js';
import { MAX_DIRECT_CELLS, MAX_HASHED, MAX_NODES } from './tuning.js';

export const PRODUCT_TOO_LARGE =
  'the product of the system and the automaton of the formula outgrew the limit on memory';

export class Nodes {
  readonly places = new IntList();
  readonly states = new IntList();
  /** The first states of the automaton have a cell for each place: the node plus one. */
  private direct: Int32Array = new Int32Array(0);
  private readonly directStates: number;
  private readonly hashed = new PairMap();

  constructor(private readonly placeCount: number) {
    const cells = Math.min(Math.max(256 * placeCount, 1 << 16), MAX_DIRECT_CELLS);
    this.directStates = Math.floor(cells / Math.max(placeCount, 1));
  }

  get size(): number {
    return this.places.length;
  }

  placeOf(node: number): number {
    return this.places.items[node];
  }

  stateOf(node: number): number {
    return this.states.items[node];
  }

  find(place: number, state: number): number {
    if (state >= this.directStates) return this.hashed.get(place, state);
    const cell = state * this.placeCount + place;
    return cell < this.direct.length ? this.direct[cell] - 1 : ABSENT;
  }

  /** The number of a node, which is the old `size` if the node is new. */
  add(place: number, state: number): number {
    const known = this.find(place, state);
    if (known !== ABSENT) return known;
    const node = this.size;
    if (node === MAX_NODES || this.hashed.size === MAX_HASHED)
      throw new TooLarge(PRODUCT_TOO_LARGE);
    if (state >= this.directStates) this.hashed.set(place, state, node);
    else {
      const needed = (state + 1) * this.placeCount;
      if (needed > this.direct.length) this.direct = grown(this.direct, needed);
      this.direct[state * this.placeCount + place] = node + 1;
    }
    this.places.push(place);
    this.states.push(state);
    return node;
  }
}
