// All conflicts and the smallest repairs, by their duality. Leave out a set that meets every known
// conflict: the rest has a new conflict, or a model. If the rest has a model for each such minimal
// set, there is no other conflict.

import type { ConflictAdvice, Reason } from '../../contract/advice.js';
import type { Search } from '../../contract/work.js';
import type { Formula } from '../../logic/formula.js';
import { hittingSets } from './hitting-sets.js';
import type { Oracle } from './oracle.js';
import { reasonFor } from './shrink.js';
import { MOST_CONFLICTS, MOST_REPAIRS } from './tuning.js';

export type Conflicts = Pick<ConflictAdvice, 'conflicts' | 'allConflicts' | 'repairs'>;

/** The work of a step towards the next hitting set, for each conflict. */
const STEP_COST = 2;

export function conflictsFrom(oracle: Oracle, given: Formula, first: Reason): Search<Conflicts> {
  return new Enumeration(oracle, given, first).run();
}

class Enumeration {
  private readonly conflicts: Reason[];
  /** By their members: sets without which there is a model. */
  private readonly corrections = new Map<string, number[]>();
  /** No repair has fewer parts. */
  private fewest = 0;

  constructor(
    private readonly oracle: Oracle,
    private readonly given: Formula,
    first: Reason,
  ) {
    this.conflicts = [first];
  }

  *run(): Search<Conflicts> {
    let round = 0;
    let outcome = yield* this.sweep(round);
    while (outcome === 'conflict' || (outcome === 'open' && this.oracle.mayRetry)) {
      if (outcome === 'open') round++;
      outcome = yield* this.sweep(round);
    }
    // A conflict that was left too large may hold one that was found later.
    const conflicts = this.conflicts.filter(
      (one) => !this.conflicts.some((other) => other !== one && isWithin(other, one)),
    );
    return {
      conflicts: conflicts.slice(0, MOST_CONFLICTS),
      allConflicts:
        outcome === 'complete' &&
        conflicts.length <= MOST_CONFLICTS &&
        conflicts.every(({ minimal }) => minimal),
      repairs: this.repairs.slice(0, MOST_REPAIRS),
    };
  }

  private get repairs(): number[][] {
    return [...this.corrections.values()].filter(({ length }) => length === this.fewest);
  }

  /** Goes through the hitting sets of the known conflicts, until one leaves a new conflict. */
  private *sweep(round: number): Search<'conflict' | 'complete' | 'open' | 'ended'> {
    const { oracle, conflicts, corrections } = this;
    const wishes = [this.given];
    let outcome: 'complete' | 'ended' = 'complete';
    let isFirst = true;
    for (const left of hittingSets(conflicts.map(({ parts }) => parts))) {
      oracle.inquiry.charge(STEP_COST * conflicts.length);
      if (oracle.isSpent) return 'ended';
      if (!left) continue;
      if (isFirst) this.fewest = left.length;
      isFirst = false;
      if (corrections.has(left.join())) continue;
      if (conflicts.length > MOST_CONFLICTS) {
        if (left.length > this.fewest || this.repairs.length >= MOST_REPAIRS) return 'ended';
      }
      const items = oracle.all.filter((item) => !left.includes(item));
      const reply = yield* oracle.ask({ items, wishes }, round);
      if (reply.verdict === 'unsat') {
        conflicts.push(yield* reasonFor(oracle, reply.items, { wishes }));
        return 'conflict';
      }
      if (reply.verdict === 'sat') corrections.set(left.join(), left);
      else if (reply.verdict === 'hopeless') outcome = 'ended';
      // The engines will do no better on its neighbours, so more patience comes first.
      else if (oracle.mayRetry) return 'open';
      else return 'ended';
    }
    return outcome;
  }
}

function isWithin(inner: Reason, outer: Reason): boolean {
  return inner.parts.every((part) => outer.parts.includes(part));
}
