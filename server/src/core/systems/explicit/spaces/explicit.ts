// A system that was written state by state. Unreachable states and dead ends stay as written.

import { IntList, sortDistinct, TupleTable } from '../automata/tables.js';
import type { ExplicitSystem } from '../../../evidence/witnesses/system/description.js';
import type { Step } from '../../../evidence/witnesses/system/witness.js';
import type { Remark } from '../../../contract/result.js';
import type { Meter, Search } from '../../../contract/work.js';
import { BATCH } from '../graph.js';
import type { Structure } from '../graph.js';
import type { Space } from './space.js';

/** The sets of letters that the tuples of their indices stand for. */
export function labelSetsOf(tuples: TupleTable, letters: readonly string[]): Set<string>[] {
  return Array.from(
    { length: tuples.size },
    (_, id) => new Set(tuples.get(id).map((index) => letters[index])),
  );
}

export class ExplicitSpace implements Space {
  readonly size: number;
  readonly isComplete = true;
  readonly depth = Infinity;

  constructor(
    private readonly system: ExplicitSystem,
    private readonly letters: readonly string[],
    private readonly meter: Meter,
  ) {
    this.size = system.states.length;
  }

  *grow(): Search<void> {}

  *structure(): Search<Structure> {
    const { size, letters } = this;
    const indices = new Map(letters.map((letter, index) => [letter, index]));
    const [offsets, targets, initial] = [new IntList(), new IntList(), new IntList()];
    const labelling = new Int32Array(size);
    const tuples = new TupleTable();
    offsets.push(0);
    for (const [index, state] of this.system.states.entries()) {
      if (state.initial) initial.push(index);
      for (const successor of state.successors) targets.push(successor);
      offsets.push(targets.length);
      const present = state.labels.flatMap((label) => indices.get(label) ?? []);
      labelling[index] = tuples.idOf(sortDistinct(present));
      if ((index & BATCH) === BATCH && this.meter.spend(100)) yield;
    }
    const graph = {
      size,
      offsets: offsets.view(),
      targets: targets.view(),
      initial: initial.view(),
    };
    return { graph, labelling, labelSets: labelSetsOf(tuples, letters) };
  }

  nameOf(state: number): string {
    return this.system.states[state].name;
  }

  stepInto(state: number): Step {
    return { labels: this.system.states[state].labels };
  }

  valuesOf(): number[] {
    return [];
  }

  reachable(): number {
    const { states } = this.system;
    const reached = new Set(states.flatMap(({ initial }, index) => (initial ? index : [])));
    for (const index of reached) for (const next of states[index].successors) reached.add(next);
    return reached.size;
  }

  /** The editor warns of dead ends where they are written. */
  remarks(): Remark[] {
    return [];
  }
}
