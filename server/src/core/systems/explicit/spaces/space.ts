// What the model checker needs of a system, however it was written.

import type { Step } from '../../../evidence/witnesses/system/witness.js';
import type { Remark } from '../../../contract/result.js';
import type { Search } from '../../../contract/work.js';
import type { Structure } from '../graph.js';

/** The states that an engine has numbered. */
export interface States {
  nameOf(state: number): string;
  /** The step into a state from the one before it, if any. */
  stepInto(state: number, before?: number): Step;
  /** Empty in a system without variables. */
  valuesOf(state: number): readonly number[];
}

export interface Space extends States {
  /** The number of states found so far. */
  readonly size: number;
  readonly isComplete: boolean;
  /** Every path from an initial state that has at most this many states has been found. */
  readonly depth: number;
  /** Explores until there are about `states` states, or memory allows no more. */
  grow(states: number): Search<void>;
  /** The part explored so far. A state whose successors are not known yet has none. */
  structure(): Search<Structure>;
  /** The number of reachable states, as the user counts them, once the space is complete. */
  reachable(): number;
  remarks(): Remark[];
}

/** The system itself goes wrong in the last state of a path. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly path: readonly number[],
  ) {
    super(message);
  }
}
