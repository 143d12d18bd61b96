// Fair cycles, by the method of Emerson and Lei. It shrinks a set of states, without losing a fair
// cycle, until every component that has no way out within the set is fair.

import type { Search } from '../../contract/work.js';
import { ONE, ZERO } from '../../kit/bdd/nodes.js';
import type { Diagram } from '../../kit/bdd/nodes.js';
import type { Repertoire, State, Transition } from './model.js';
import type { PathFinder } from './paths.js';
import type { Condition, Product } from './product.js';

/** Holds every fair cycle, and from each of its states the actions of `by` lead to one. */
export interface Hull {
  readonly states: Diagram;
  readonly by: Repertoire;
}

/** A condition that a step of one action meets too. */
interface Duty extends Condition {
  readonly transition?: Transition;
}

/** Drops each action that changes a bit which none of the others changes back. */
function reversible(transitions: readonly Transition[]): readonly Transition[] {
  for (;;) {
    const possible = new Set(transitions.flatMap(({ changes }) => changes.sometimes));
    const kept = transitions.filter(({ changes }) =>
      changes.always.every((one) => possible.has(one ^ 1)),
    );
    if (kept.length === transitions.length) return kept;
    transitions = kept;
  }
}

export class Cycles {
  private readonly duties: readonly Duty[];

  constructor(
    private readonly product: Product,
    conditions: readonly Condition[],
  ) {
    const { diagrams, model } = product;
    const ofActions = model.all.transitions.flatMap((transition): Duty[] => {
      const { action, enabled } = transition;
      if (action.fairness === 'strong') return [{ request: enabled, grant: ZERO, transition }];
      return action.fairness ? [{ request: ONE, grant: diagrams.not(enabled), transition }] : [];
    });
    this.duties = [...conditions, ...ofActions];
  }

  *hullIn(states: Diagram): Search<Hull> {
    const { product, duties } = this;
    const sweep = product.model.sweeper();
    let by = product.model.all;
    for (let round = 1, last = ZERO; states !== last && states !== ZERO; round++) {
      last = states;
      if ((round & (round - 1)) === 0) by = yield* this.recurring(states, by);
      for (let step = 0; step <= duties.length / 4; step++) {
        const before = states;
        states = yield* product.before(states, states, by);
        if (states === before) break;
      }
      for (const duty of duties) {
        const served = yield* product.leadingTo(yield* this.grants(duty, states, by), states, by);
        states = yield* product.compute((diagrams) => diagrams.ite(duty.request, served, states));
        sweep([states, last]);
      }
      sweep([states, last]);
    }
    return { states, by };
  }

  /** From a state that reaches the hull through `within`: the way on to a fair loop, and that loop. */
  *lassoFrom(
    start: State,
    within: Diagram,
    hull: Hull,
    paths: PathFinder,
  ): Search<{ stem: State[]; loop: State[] }> {
    const { product } = this;
    const { by } = hull;
    const walk = function* (
      from: Diagram,
      to: Diagram,
      inside: Diagram,
      steps?: Repertoire,
    ): Search<State[]> {
      return [
        ...((yield* paths.find(product, { from, to, within: inside, by: steps }))?.states ?? []),
      ];
    };
    const entry = (yield* walk(product.only(start), hull.states, within)).at(-1) as State;
    const component = yield* this.lastComponentFrom(entry, hull);
    const stem = yield* walk(product.only(start), component, within);
    const loop = stem.splice(-1);
    const here = (): Diagram => product.only(loop[loop.length - 1]);
    for (const duty of this.duties) {
      const grants = yield* this.grants(duty, component, by);
      if (grants === ZERO || (yield* this.meets(loop, duty))) continue;
      for (const state of (yield* walk(here(), grants, component, by)).slice(1)) loop.push(state);
      if (!duty.transition || product.diagrams.contains(duty.grant, loop[loop.length - 1]))
        continue;
      loop.push(product.pick(yield* product.after(here(), component, duty.transition)));
    }
    const onwards = yield* product.after(here(), component, by);
    const home = yield* walk(onwards, product.only(loop[0]), component, by);
    return { stem, loop: loop.concat(home.slice(0, -1)) };
  }

  /** The actions that may lie on a cycle within the states. This spares most rounds of trimming. */
  private *recurring(states: Diagram, by: Repertoire): Search<Repertoire> {
    const { product } = this;
    const inside: Transition[] = [];
    for (const transition of reversible(by.transitions)) {
      if ((yield* product.before(states, states, transition)) !== ZERO) inside.push(transition);
    }
    const kept = reversible(inside);
    return kept.length === by.transitions.length ? by : product.model.repertoireOf(kept);
  }

  /** The states in which the duty is met, or from which a step within the set meets it. */
  private *grants({ grant, transition }: Duty, states: Diagram, by: Repertoire): Search<Diagram> {
    const { product } = this;
    const recurs = transition && by.transitions.includes(transition);
    const taking = recurs ? yield* product.before(states, states, transition) : ZERO;
    return yield* product.compute((diagrams) => diagrams.ite(grant, states, taking));
  }

  private *meets(path: readonly State[], { grant, transition }: Duty): Search<boolean> {
    const { product } = this;
    const { diagrams, model } = product;
    if (path.some((state) => diagrams.contains(grant, state))) return true;
    for (let at = 1; transition && at < path.length; at++) {
      if (!diagrams.contains(transition.enabled, path[at - 1])) continue;
      const before = diagrams.stateOf(model.levels, path[at - 1]);
      const after = yield* product.compute(() => diagrams.image(before, transition.move));
      if (diagrams.contains(after, path[at])) return true;
    }
    return false;
  }

  /** A component that the state reaches, and that no step within the hull leaves. */
  private *lastComponentFrom(state: State, { states, by }: Hull): Search<Diagram> {
    const { product } = this;
    const sweep = product.model.sweeper();
    for (let ahead = states; ;) {
      const start = product.only(state);
      const reached = yield* product.reachedFrom(start, ahead, by);
      const returning = yield* product.leadingTo(start, reached, by);
      if (returning === reached) return reached;
      ahead = yield* product.compute((diagrams) => diagrams.ite(returning, ZERO, reached));
      state = product.pick(ahead);
      sweep([ahead]);
    }
  }
}
