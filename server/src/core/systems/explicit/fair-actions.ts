// Fair actions, on the edges of an arena. An edge takes every action that can lead from its first
// state to its second: a loop that has the edge can go round once for each of them.

import type { Search } from '../../contract/work.js';
import type { Arena } from './arena.js';
import { upTo } from './automata/tables.js';
import type { FairActions } from './graph.js';

/** A place that a fair loop passes, and the place that it must go to next, if any. */
export interface Waypoint {
  readonly from: number;
  readonly to?: number;
}

/** How a set of places treats one action. */
interface Treatment {
  /** The number of places at which it is enabled. */
  enabled: number;
  taken?: Waypoint;
}

export class FairnessToActions {
  private constructor(
    private readonly arena: Arena,
    private readonly actions: FairActions,
  ) {}

  static in(arena: Arena): FairnessToActions | undefined {
    const { fairActions } = arena.structure;
    return fairActions && new FairnessToActions(arena, fairActions);
  }

  /** The places of a component that no fair loop inside it passes. */
  *unfairPlaces(members: Int32Array, isInside: (place: number) => boolean): Search<Int32Array> {
    const starved = new Set<number>();
    for (const [action, { enabled, taken }] of yield* this.treatments(members, isInside)) {
      if (taken) continue;
      if (enabled === members.length) return members;
      if (this.actions.fairness[action] === 'strong') starved.add(action);
    }
    if (starved.size === 0) return new Int32Array();
    return members.filter((place) => this.enabledAt(place).some((one) => starved.has(one)));
  }

  /** What a loop in a fair component must pass to be fair, if it starts with `begun`. */
  *stopsIn(isInside: (place: number) => boolean, begun: readonly number[]): Search<Waypoint[]> {
    const members = upTo(this.arena.graph.size).filter(isInside);
    const stops: Waypoint[] = [];
    for (const [action, { taken }] of yield* this.treatments(members, isInside)) {
      const isDisabled = (place: number): boolean => !this.enabledAt(place).includes(action);
      const isWeak = this.actions.fairness[action] === 'weak';
      if (isWeak && (begun.some(isDisabled) || stops.some(({ from }) => isDisabled(from))))
        continue;
      stops.push(taken ?? { from: members.find(isDisabled) ?? members[0] });
      if (this.arena.workshop.spend(begun.length + stops.length)) yield;
    }
    return stops;
  }

  private enabledAt(place: number): Int32Array {
    const { offsets } = this.arena.structure.graph;
    const state = this.arena.stateAt(place);
    return this.actions.ofEdge.subarray(offsets[state], offsets[state + 1]);
  }

  /** For each fair action that is enabled at one of the places. */
  private *treatments(
    members: Int32Array,
    isInside: (place: number) => boolean,
  ): Search<Map<number, Treatment>> {
    const { arena } = this;
    const { offsets, targets } = arena.structure.graph;
    const { ofEdge, fairness } = this.actions;
    const treatments = new Map<number, Treatment>();
    for (const from of members) {
      const state = arena.stateAt(from);
      for (let edge = offsets[state]; edge < offsets[state + 1]; edge++) {
        const action = ofEdge[edge];
        if (!fairness[action]) continue;
        let treatment = treatments.get(action);
        if (!treatment) treatments.set(action, (treatment = { enabled: 0 }));
        if (edge === offsets[state] || ofEdge[edge - 1] !== action) treatment.enabled++;
        treatment.taken ??= this.edgeTo(targets[edge], from, isInside);
      }
      if (arena.workshop.spend(0.05 * (1 + offsets[state + 1] - offsets[state]))) yield;
    }
    return treatments;
  }

  private edgeTo(
    state: number,
    from: number,
    isInside: (place: number) => boolean,
  ): Waypoint | undefined {
    const { offsets, targets } = this.arena.graph;
    for (let edge = offsets[from]; edge < offsets[from + 1]; edge++) {
      const to = targets[edge];
      if (this.arena.stateAt(to) === state && isInside(to)) return { from, to };
    }
    return undefined;
  }
}
