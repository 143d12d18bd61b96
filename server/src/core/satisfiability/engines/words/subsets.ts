// The subset constructions: chop, star, projection, quantifiers, and runs that began before the
// interval. A set holds the states of all runs of one automaton, the tail; a run whose language lies
// within another's is dropped, which changes no language and keeps counters from multiplying sets.

import type { Diagrams } from '../../../kit/bdd/diagrams.js';
import { leaf, ONE, ZERO } from '../../../kit/bdd/nodes.js';
import type { Diagram } from '../../../kit/bdd/nodes.js';
import type { Search } from '../../../contract/work.js';
import { accepts, move, sinkOf, States, targetOf } from './automata.js';
import type { Automaton, Workshop } from './automata.js';
import { minimise } from './minimise.js';
import { TooLarge } from '../../../kit/too-large.js';
import { MAX_COMPARISONS, MAX_MEMBERS, MEMBERS_PER_UNIT } from './tuning.js';

/** Runs `head`, and starts `tail` at every position where it accepts. */
export function* chopOf(shop: Workshop, head: Automaton, tail: Automaton): Search<Automaton> {
  const subsets = new Subsets(shop, tail);
  const dead = sinkOf(head, false);
  const cut = shop.diagrams.combiner((own, started) => {
    const going = targetOf(own) === dead ? [] : [tail.length + targetOf(own)];
    if (!accepts(own)) return subsets.move(going, false);
    return subsets.move([targetOf(started), ...going], accepts(started));
  });
  return yield* subsets.determinise((state) =>
    state < tail.length ? subsets.alone(tail[state]) : cut(head[state - tail.length], tail[0]),
  );
}

export function* starOf(shop: Workshop, piece: Automaton): Search<Automaton> {
  const subsets = new Subsets(shop, piece);
  const begin = shop.diagrams.mapper((first) => leaf(subsets.move([targetOf(first)], true)));
  const repeat = shop.diagrams.combiner((own, started) =>
    subsets.move(accepts(own) ? [targetOf(own), targetOf(started)] : [targetOf(own)], accepts(own)),
  );
  return yield* subsets.determinise((state) =>
    state < piece.length ? repeat(piece[state], piece[0]) : begin(piece[0]),
  );
}

/** Guesses the cuts. At each, `piece` starts anew and `outer` takes one step. */
export function* projectionOf(
  shop: Workshop,
  piece: Automaton,
  outer: Automaton,
): Search<Automaton> {
  const { diagrams } = shop;
  const subsets = new Subsets(shop, []);
  const [deadPiece, deadOuter] = [sinkOf(piece, false), sinkOf(outer, false)];
  // The first state is where all begins, and each other one is a pair.
  const pairs = new States();
  pairs.of(-1);
  const pairOf = (own: number, other: number): number[] =>
    own === deadPiece || other === deadOuter ? [] : [pairs.of(other * piece.length + own)];
  const cut = diagrams.combiner((started, made) =>
    subsets.move(pairOf(targetOf(started), targetOf(made)), accepts(made)),
  );
  const stay = diagrams.combiner((own, other) => subsets.move(pairOf(targetOf(own), other), false));
  const ends = diagrams.mapper((own) => (accepts(own) ? ONE : ZERO));
  const nothing = leaf(subsets.move([], false));
  return yield* subsets.determinise((state) => {
    if (state === 0) return cut(piece[0], outer[0]);
    const key = pairs.keys[state];
    const [row, other] = [piece[key % piece.length], Math.floor(key / piece.length)];
    const atCut = diagrams.ite(ends(row), cut(piece[0], outer[other]), nothing);
    return subsets.unite(stay(row, leaf(other)), atCut);
  });
}

/** Runs `body` on both values of one variable, at every position. */
export function* hiding(shop: Workshop, body: Automaton, level: number): Search<Automaton> {
  const { diagrams } = shop;
  const subsets = new Subsets(shop, body);
  const known = new Map<Diagram, Diagram>();
  const hide = (row: Diagram): Diagram => {
    if (row < 0 || diagrams.level(row) > level) return row;
    let hidden = known.get(row);
    if (hidden !== undefined) return hidden;
    const top = diagrams.level(row);
    const [low, high] = [hide(diagrams.low(row, top)), hide(diagrams.high(row, top))];
    hidden = top === level ? subsets.unite(low, high) : diagrams.node(top, low, high);
    known.set(row, hidden);
    return hidden;
  };
  return yield* subsets.determinise((state) => hide(subsets.alone(body[state % body.length])));
}

/** Continues runs of `tail`: at the first position, each move is made where its guard holds. */
export function* continuationOf(
  shop: Workshop,
  tail: Automaton,
  guards: ReadonlyMap<number, Diagram>,
): Search<Automaton> {
  const { diagrams } = shop;
  const subsets = new Subsets(shop, tail);
  const nothing = leaf(subsets.move([], false));
  let first = nothing;
  for (const [someMove, guard] of guards) {
    const made = diagrams.ite(guard, subsets.alone(leaf(someMove)), nothing);
    first = yield* diagrams.metered(shop.meter, () => subsets.unite(first, made));
  }
  return yield* subsets.determinise((state) =>
    state < tail.length ? subsets.alone(tail[state]) : first,
  );
}

/** Moves to sets. The states of the tail come first; the one after them is where all begins. */
class Subsets {
  readonly unite: (left: Diagram, right: Diagram) => Diagram;
  /** A row of the tail, with each target as a set of one. */
  readonly alone: (row: Diagram) => Diagram;
  private readonly sets: number[][] = [];
  private readonly byKey = new Map<string, number>();
  private readonly inclusion: Inclusion;
  private readonly dead: number;
  private readonly full: number;
  private members = 0;

  constructor(
    private readonly shop: Workshop,
    private readonly tail: Automaton,
  ) {
    const { diagrams } = shop;
    this.dead = sinkOf(tail, false);
    this.full = sinkOf(tail, true);
    this.inclusion = new Inclusion(diagrams, tail);
    this.alone = diagrams.mapper((own) => leaf(this.move([targetOf(own)], accepts(own))));
    this.unite = diagrams.combiner((one, other) =>
      this.move(
        this.sets[targetOf(one)].concat(this.sets[targetOf(other)]),
        accepts(one) || accepts(other),
      ),
    );
  }

  move(targets: readonly number[], accepting: boolean): number {
    const set = this.reduce(targets);
    const key = set.join();
    this.shop.meter.spend(1 + targets.length / MEMBERS_PER_UNIT);
    let index = this.byKey.get(key);
    if (index === undefined) {
      this.members += set.length + 10;
      if (this.members > MAX_MEMBERS) throw new TooLarge('a subset construction grew too large');
      this.byKey.set(key, (index = this.sets.push(set) - 1));
    }
    return move(index, accepting);
  }

  *determinise(rowOf: (state: number) => Diagram): Search<Automaton> {
    const states = new States();
    states.of(targetOf(this.move([this.tail.length], false)));
    const nothing = leaf(this.move([], false));
    const rename = this.shop.diagrams.mapper((old) =>
      leaf(move(states.of(targetOf(old)), accepts(old))),
    );
    const known: (Diagram | undefined)[] = [];
    const rows = yield* states.rows(this.shop, (set) =>
      rename(
        this.sets[set].reduce(
          (row, state) => this.unite(row, (known[state] ??= rowOf(state))),
          nothing,
        ),
      ),
    );
    return yield* minimise(this.shop, rows);
  }

  private reduce(targets: readonly number[]): number[] {
    if (targets.includes(this.full)) return [this.full];
    const set = targets
      .toSorted((first, second) => first - second)
      .filter((state, index, all) => state !== this.dead && state !== all[index + 1]);
    // Comparing languages pays only once the sets begin to multiply.
    if (this.sets.length < 2 * this.tail.length + 32 || this.inclusion.isSpent) return set;
    const runs = set.filter((state) => state < this.tail.length);
    this.shop.meter.spend(runs.length ** 2 / 40);
    const isCovered = (state: number): boolean =>
      runs.some((other) => other !== state && this.inclusion.holds(state, other));
    return set.filter((state) => state >= this.tail.length || !isCovered(state));
  }
}

/** Language inclusion between the states of a minimal automaton, worked out on demand. */
class Inclusion {
  private readonly known = new Map<number, boolean>();

  constructor(
    private readonly diagrams: Diagrams,
    private readonly automaton: Automaton,
  ) {}

  get isSpent(): boolean {
    return this.known.size > MAX_COMPARISONS;
  }

  holds(smaller: number, larger: number): boolean {
    const pair = smaller * this.automaton.length + larger;
    return this.known.get(pair) ?? this.explore(pair);
  }

  private explore(root: number): boolean {
    const { automaton, known } = this;
    const parents = new Map<number, number | undefined>([[root, undefined]]);
    let [current, isRefuted] = [root, false];
    const visit = this.diagrams.combiner((smaller, larger) => {
      const pair = targetOf(smaller) * automaton.length + targetOf(larger);
      if ((accepts(smaller) && !accepts(larger)) || known.get(pair) === false) isRefuted = true;
      const isSettled = targetOf(smaller) === targetOf(larger) || known.has(pair);
      if (!isSettled && !parents.has(pair)) parents.set(pair, current);
      return 0;
    });
    for (current of parents.keys()) {
      visit(
        automaton[Math.floor(current / automaton.length)],
        automaton[current % automaton.length],
      );
      if (!isRefuted) continue;
      for (let pair: number | undefined = current; pair !== undefined; pair = parents.get(pair)) {
        known.set(pair, false);
      }
      return false;
    }
    for (const pair of parents.keys()) known.set(pair, true);
    return true;
  }
}
