// A path between two sets of states. Breadth-first search gives a shortest one, but where many
// processes move independently its layers are far larger than the set of all states. Then the
// actions are applied one after another, which gives some path.

import type { Search } from '../../contract/work.js';
import { ONE, ZERO } from '../../kit/bdd/nodes.js';
import type { Diagram } from '../../kit/bdd/nodes.js';
import type { Tally } from '../../kit/schedule/tally.js';
import type { Repertoire, State, Transition } from './model.js';
import type { Product } from './product.js';
import { SHORTEST_ALLOWANCE } from './tuning.js';

export interface Route {
  readonly from: Diagram;
  /** It must be reachable. */
  readonly to: Diagram;
  readonly within?: Diagram;
  readonly by?: Repertoire;
}

export interface Path {
  readonly states: readonly State[];
  readonly isShortest: boolean;
}

/** All states reached so far, and what led to the new ones among them. */
interface Ring {
  readonly reached: Diagram;
  readonly by?: Repertoire | Transition;
}

export class PathFinder {
  /** Once breadth-first search has proved too dear, it gets little. */
  private allowance = SHORTEST_ALLOWANCE;

  /** The product must charge the tally. */
  constructor(private readonly tally: Tally) {}

  /** Nothing if it is known that no path has fewer than `shorterThan` states. */
  *find(product: Product, route: Route, shorterThan = Infinity): Search<Path | undefined> {
    const by = route.by ?? product.model.all;
    const layers = ringsAlong(product, route, [by], shorterThan);
    const shortest = yield* this.tally.within(this.allowance, layers);
    if (shortest) {
      const rings = shortest.value;
      return rings && { states: yield* walkBack(product, rings, route.to), isShortest: true };
    }
    this.allowance = SHORTEST_ALLOWANCE / 20;
    const { diagrams } = product;
    const down = by.transitions.toSorted(
      (one, other) => diagrams.topOf(one.move) - diagrams.topOf(other.move),
    );
    const rings = (yield* ringsAlong(product, route, [...down.toReversed(), ...down])) ?? [];
    return { states: yield* walkBack(product, rings, route.to), isShortest: false };
  }
}

/** Takes the steps in turn, round and round, until the target is met. */
function* ringsAlong(
  product: Product,
  { from, to, within = ONE }: Route,
  steps: readonly (Repertoire | Transition)[],
  limit = Infinity,
): Search<Ring[] | undefined> {
  const sweep = product.model.sweeper();
  const rings: Ring[] = [{ reached: from }];
  let [reached, latest] = [from, from];
  for (let turn = 0, idle = 0; rings.length < limit; turn++) {
    if ((yield* product.compute((diagrams) => diagrams.and(latest, to))) !== ZERO) return rings;
    const by = steps[turn % steps.length];
    latest = yield* product.after(reached, within, by);
    const more = yield* product.compute((diagrams) => diagrams.or(reached, latest));
    idle = more === reached ? idle + 1 : 0;
    if (idle >= steps.length) throw new Error('a state that was reached has no path to it');
    if (idle === 0) rings.push({ reached: (reached = more), by });
    sweep(aliveIn(rings, latest));
  }
  return undefined;
}

function* aliveIn(rings: readonly Ring[], latest: Diagram): Iterable<Diagram> {
  yield latest;
  for (const { reached } of rings) yield reached;
}

function* walkBack(product: Product, rings: readonly Ring[], to: Diagram): Search<State[]> {
  let index = rings.length - 1;
  let state = product.pick(
    yield* product.compute((diagrams) => diagrams.and(rings[index].reached, to)),
  );
  const states = [state];
  const sweep = product.model.sweeper();
  for (;;) {
    while (index > 0 && product.diagrams.contains(rings[index - 1].reached, state)) index--;
    const { by } = rings[index];
    if (!by) return states.reverse();
    state = product.pick(yield* product.before(product.only(state), rings[--index].reached, by));
    states.push(state);
    sweep([]);
  }
}
