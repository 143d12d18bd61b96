// A path with a regular property on which a mixed sum reaches its bound. The sum stays out of the
// automaton: it becomes weights on the product's edges, and the question one of longest paths.

import { REJECT, START } from './automata/automaton.js';
import type { Gains } from './automata/sums.js';
import { IntList, PairMap } from './automata/tables.js';
import type { Search } from '../../contract/work.js';
import { heavyPath } from '../../kit/graph/heavy-path.js';
import type { WeightedEdge } from '../../kit/graph/heavy-path.js';
import { TooLarge } from '../../kit/too-large.js';
import type { Arena } from './arena.js';
import { reachablePart, reversed } from './graph.js';
import { Nodes, PRODUCT_TOO_LARGE } from './nodes.js';
import type { Found, Quest } from './shortest.js';
import { MAX_EDGES } from './tuning.js';

export interface Load {
  readonly gains: Gains;
  readonly atLeast: number;
}

/** The product's own nodes follow these two, from which all paths start and at which they end. */
const [SOURCE, SINK, FIRST] = [0, 1, 2];

/** The arena times the quest's automaton times the gains. */
class Product {
  readonly offsets = new IntList();
  readonly targets = new IntList();
  private readonly nodes: Nodes;
  private readonly pairIds = new PairMap();
  private readonly pairs: (readonly [own: number, gains: number])[] = [];

  constructor(
    private readonly arena: Arena,
    private readonly quest: Quest,
    private readonly gains: Gains,
  ) {
    this.nodes = new Nodes(arena.graph.size);
  }

  get size(): number {
    return FIRST + this.nodes.size;
  }

  *build(): Search<void> {
    const { arena, quest, offsets, targets } = this;
    const { graph, workshop } = arena;
    offsets.push(0);
    for (const place of quest.sources) {
      if (quest.onset !== 'first') this.link(place, START, START);
      if (quest.onset !== 'later') this.enter(place, START, START);
    }
    offsets.push(targets.length);
    offsets.push(targets.length);
    for (let node = FIRST; node < this.size; node++) {
      const [place, [own, gains]] = [this.placeOf(node), this.pairOf(node)];
      if (quest.automaton.accepts(own)) targets.push(SINK);
      for (let edge = graph.offsets[place]; edge < graph.offsets[place + 1]; edge++) {
        if (own === START) this.link(graph.targets[edge], START, START);
        this.enter(graph.targets[edge], own, gains);
      }
      if (targets.length > MAX_EDGES) throw new TooLarge(PRODUCT_TOO_LARGE);
      if (workshop.spend(0.1 * (1 + targets.length - offsets.items[node]))) yield;
      offsets.push(targets.length);
    }
  }

  placeOf(node: number): number {
    return this.nodes.placeOf(node - FIRST);
  }

  /** The automata have not started yet. */
  isWaiting(node: number): boolean {
    return this.pairOf(node)[0] === START;
  }

  weightInto(node: number): number {
    return node < FIRST || this.isWaiting(node) ? 0 : this.gains.gainAt(this.pairOf(node)[1]);
  }

  private pairOf(node: number): readonly [number, number] {
    return this.pairs[this.nodes.stateOf(node - FIRST)];
  }

  private enter(place: number, own: number, gains: number): void {
    const symbol = this.arena.symbols[place];
    const next = this.quest.automaton.step(own, symbol);
    if (next !== REJECT) this.link(place, next, this.gains.step(gains, symbol));
  }

  private link(place: number, own: number, gains: number): void {
    const pair = this.pairIds.idOf(own, gains);
    this.pairs[pair] ??= [own, gains];
    this.targets.push(FIRST + this.nodes.add(place, pair));
  }
}

/** A shortest path that meets the quest, and carries the load from the onset to its end. */
export function* heaviestPath(arena: Arena, quest: Quest, load: Load): Search<Found | undefined> {
  const { workshop } = arena;
  const product = new Product(arena, quest, load.gains);
  yield* product.build();
  const [size, offsets, targets] = [product.size, product.offsets.view(), product.targets.view()];
  const backwards = yield* reversed(
    { size, offsets, targets, initial: Int32Array.of(SINK) },
    workshop,
  );
  const lives = new Uint8Array(size);
  for (const node of (yield* reachablePart(backwards, () => true, workshop)).origins)
    lives[node] = 1;

  const edgesFrom = (node: number): WeightedEdge[] => {
    const edges: WeightedEdge[] = [];
    for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
      const target = targets[edge];
      if (lives[target]) edges.push({ target, weight: product.weightInto(target) });
    }
    return edges;
  };
  const graph = { size, edgesFrom, isFinal: ({ target }: WeightedEdge) => target === SINK };
  const path = yield* heavyPath(graph, SOURCE, load.atLeast, workshop);
  const nodes = path?.slice(0, -1).map(({ target }) => target);
  if (!nodes || nodes.length >= quest.shorterThan) return undefined;
  const places = nodes.map((node) => product.placeOf(node));
  return { places, from: nodes.filter((node) => product.isWaiting(node)).length };
}
