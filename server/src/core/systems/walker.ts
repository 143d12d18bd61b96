// Takes single steps in a system, for whoever explores it by hand, at random or along a saved path.

import type { SystemDescription } from '../evidence/witnesses/system/description.js';
import { countOf, nthOf, offersOf } from '../evidence/witnesses/system/interpret.js';
import type { Offer, Valuation } from '../evidence/witnesses/system/interpret.js';
import { valuationName, valueName } from '../evidence/witnesses/system/names.js';
import type { Step } from '../evidence/witnesses/system/witness.js';
import { mishapAt } from './explicit/spaces/machine.js';
import { stepBetween } from './steps.js';

/** A state on a path. In a system without variables, its one value is the number of the state. */
export interface Visit {
  readonly values: Valuation;
  readonly state: string;
  readonly step: Step;
}

/** A way to go on, or to start: an action, with the values that it may give some variables. */
export interface Way {
  /** That of the action, or of the next state in a system without variables. */
  readonly name: string;
  readonly offers: readonly Offer[];
}

export function outcomesOf({ offers }: Way): number {
  return offers.reduce((product, offer) => product * countOf(offer), 1);
}

export class Walker {
  constructor(readonly system: SystemDescription) {}

  /** The ways on from a state or, without one, into an initial state. */
  waysFrom(visit?: Visit): Way[] {
    const { system } = this;
    if (system.kind === 'explicit') {
      const initial = system.states.flatMap((state, index) => (state.initial ? index : []));
      return (visit ? system.states[visit.values[0]].successors : initial).map((next) => ({
        name: system.states[next].name,
        offers: [{ variable: 0, low: next, high: next }],
      }));
    }
    if (!visit) {
      const offers = system.variables.map(({ min, max, initial }, variable) => ({
        variable,
        low: min,
        high: max,
        listed: initial,
      }));
      return [{ name: 'start', offers }];
    }
    return system.actions.flatMap((action) => {
      const offers = offersOf(system, action, visit.values);
      return offers ? { name: action.name, offers } : [];
    });
  }

  /** `choose` gives, for each offer, the position of a value in it. */
  take(from: Visit | undefined, way: Way, choose: (offer: Offer) => number): Visit {
    const values = [...(from?.values ?? [])];
    for (const offer of way.offers) values[offer.variable] = nthOf(offer, choose(offer));
    const { system } = this;
    if (system.kind === 'explicit') {
      const { name, labels } = system.states[values[0]];
      return { values, state: name, step: { labels } };
    }
    const action = system.actions.find(({ name }) => name === way.name);
    const step = stepBetween(system, from?.values, values, from && action);
    return { values, state: valuationName(system, values), step };
  }

  /** The outcomes of a way are numbered from 0, and its last offer varies fastest. */
  takeNumbered(from: Visit | undefined, way: Way, outcome: number): Visit {
    const positions = new Map<Offer, number>();
    for (const offer of way.offers.toReversed()) {
      positions.set(offer, outcome % countOf(offer));
      outcome = Math.floor(outcome / countOf(offer));
    }
    return this.take(from, way, (offer) => positions.get(offer) ?? 0);
  }

  /**
   * Takes the step that a saved path names. Where the system leaves a choice, it follows the saved
   * values if it can. Nothing if there is no such step.
   */
  repeat(
    from: Visit | undefined,
    state: string,
    { action }: Step,
    saved: ReadonlyMap<string, string>,
  ): Visit | undefined {
    const { system } = this;
    const wanted = system.kind === 'explicit' ? state : from ? action : 'start';
    const way = this.waysFrom(from).find(({ name }) => name === wanted);
    if (!way || system.kind === 'explicit') return way && this.take(from, way, () => 0);
    return this.take(from, way, (offer) => {
      const variable = system.variables[offer.variable];
      const text = saved.get(variable.name) ?? '';
      const value = variable.valueNames?.indexOf(text) ?? Number(text);
      const position = offer.listed?.indexOf(value) ?? value - offer.low;
      return Number.isInteger(position) && position >= 0 && position < countOf(offer)
        ? position
        : 0;
    });
  }

  /** Each variable that the user declared, with its value. */
  variablesAt({ values }: Visit): [name: string, value: string][] {
    if (this.system.kind === 'explicit') return [];
    return this.system.variables.flatMap((variable, index): [string, string][] =>
      variable.ghost ? [] : [[variable.name, valueName(variable, values[index])]],
    );
  }

  /** What goes wrong in the state, if anything. */
  faultAt({ values }: Visit): string | undefined {
    return this.system.kind === 'explicit' ? undefined : mishapAt(this.system, values);
  }
}
