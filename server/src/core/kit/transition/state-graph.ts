// The states of a transition system one by one, numbered as they are met, and the steps between them.

import type { Meter, Search } from '../../contract/work.js';
import { TooLarge } from '../too-large.js';
import { counted } from '../wording.js';
import { Moves } from './moves.js';
import type { Step } from './moves.js';
import type { Inputs, Load, TransitionSystem } from './system.js';
import { EXPLICIT } from './tuning.js';

/** Where a finite run is after its last step. */
export const END = 0;
export const INITIAL = 1;

export interface Edge extends Pick<Step, 'missed' | 'weight' | 'isDone'> {
  readonly source: number;
  readonly target: number;
}

const NONE: readonly never[] = [];

export class StateGraph {
  private readonly states: (readonly number[])[] = [NONE];
  private readonly byKey = new Map<string, number>();
  private readonly edges: (readonly Edge[] | undefined)[] = [NONE];
  private readonly moves: Moves;
  private cells = 0;

  constructor(
    readonly system: TransitionSystem,
    readonly meter: Meter,
    load?: Load,
  ) {
    this.moves = new Moves(system, meter, load);
    this.numberOf(system.obligations.flatMap(({ initial }, index) => (initial ? [index] : [])));
  }

  get size(): number {
    return this.states.length;
  }

  /** None for a state that has not been expanded. */
  edgesFrom(state: number): readonly Edge[] {
    return this.edges[state] ?? NONE;
  }

  expand(source: number): readonly Edge[] {
    return (this.edges[source] ??= this.moves.from(this.states[source]).map((step) => {
      const { state, missed, weight, isDone } = step;
      const target = state ? this.numberOf(state) : END;
      this.cells += EXPLICIT.cellsPerEdge + missed.length;
      return { source, target, missed: missed.length > 0 ? missed : NONE, weight, isDone };
    }));
  }

  /** A shortest path over admitted edges that ends with a wanted one. It expands no state. */
  *path(
    from: number,
    isWanted: (edge: Edge) => boolean,
    admits: (edge: Edge) => boolean = () => true,
  ): Search<Edge[] | undefined> {
    const entries = new Map<number, Edge | undefined>([[from, undefined]]);
    for (const state of entries.keys()) {
      for (const edge of this.edgesFrom(state).filter(admits)) {
        if (isWanted(edge)) {
          const path: Edge[] = [];
          for (let last: Edge | undefined = edge; last; last = entries.get(last.source)) {
            path.push(last);
          }
          return path.reverse();
        }
        if (!entries.has(edge.target)) entries.set(edge.target, edge);
      }
      if (this.meter.spend(0.3)) yield;
    }
    return undefined;
  }

  /** Edges do not keep their inputs, so these are worked out again. */
  *inputsAlong(path: readonly Edge[]): Search<Inputs[]> {
    const steps: Inputs[] = [];
    for (const edge of path) {
      const index = this.edgesFrom(edge.source).indexOf(edge);
      steps.push(this.moves.from(this.states[edge.source])[index].inputs);
      if (this.meter.spend(0)) yield;
    }
    return steps;
  }

  private numberOf(state: readonly number[]): number {
    const key = state.join();
    this.meter.spend(0.5 + state.length / 20);
    let number = this.byKey.get(key);
    if (number !== undefined) return number;
    this.cells += EXPLICIT.cellsPerEdge + 2 * state.length;
    if (this.cells > EXPLICIT.maxCells) {
      throw new TooLarge(`the graph outgrew its memory at ${counted(this.size, 'state')}`);
    }
    this.byKey.set(key, (number = this.states.push(state) - 1));
    this.edges.push(undefined);
    return number;
  }
}
