// An order on events, as SAT variables that are made when they are first needed. Events that
// precede each other form a cluster, and an event precedes itself iff it lies in one. Transitivity
// is added only where a candidate breaks it.

import type { Literal, Solver } from '../../../kit/sat/solver.js';
import { FALSE } from '../../../kit/sat/solver.js';
import type { Meter, Search } from '../../../contract/work.js';

export interface Event {
  readonly id: number;
  readonly inCluster: Literal;
  /** Where its type begins or ends. The two never share a cluster. */
  readonly side: 'first' | 'last' | 'only';
}

export type Model = (literal: Literal) => boolean;

export class EventOrder {
  private readonly variables: (Map<Event, Literal> | undefined)[] = [];
  private count = 0;

  constructor(private readonly solver: Solver) {}

  event(side: Event['side'], mayCluster: boolean): Event {
    return { id: this.count++, side, inCluster: mayCluster ? this.solver.variable() : FALSE };
  }

  precedes(first: Event, second: Event): Literal {
    if (first === second) return first.inCluster;
    return this.variables[first.id]?.get(second) ?? this.relate(first, second);
  }

  /** In an earlier block. */
  before(first: Event, second: Event): Literal {
    return first === second ? FALSE : -this.precedes(second, first);
  }

  /** Adds the instances of transitivity that the model breaks among these events. */
  *repair(meter: Meter, events: readonly Event[], isTrue: Model): Search<void> {
    const literals = events.map((first) => events.map((second) => this.precedes(first, second)));
    const holds = literals.map((row) => row.map(isTrue));
    for (const first of events.keys()) {
      for (const middle of events.keys()) {
        if (!holds[first][middle]) continue;
        for (let last = 0; last < events.length; last++) {
          if (!holds[middle][last] || holds[first][last]) continue;
          this.solver.add([
            -literals[first][middle],
            -literals[middle][last],
            literals[first][last],
          ]);
        }
      }
      if (meter.spend(events.length + events.length ** 2 / 200)) yield;
    }
  }

  /** The blocks of a model that breaks no transitivity, from the left. */
  blocks(events: readonly Event[], isTrue: Model): Event[][] {
    const isBefore = (first: Event, second: Event): boolean => isTrue(this.before(first, second));
    const sorted = events.toSorted(
      (first, second) => Number(isBefore(second, first)) - Number(isBefore(first, second)),
    );
    const blocks: Event[][] = [];
    sorted.forEach((event, index) => {
      if (index === 0 || isBefore(sorted[index - 1], event)) blocks.push([event]);
      else blocks[blocks.length - 1].push(event);
    });
    return blocks;
  }

  private relate(first: Event, second: Event): Literal {
    const { solver } = this;
    const mayTie = first.side === second.side && ![first, second].some(isNeverClustered);
    const forward = solver.variable();
    const backward = mayTie ? solver.variable() : -forward;
    if (mayTie) {
      solver.add([forward, backward]);
      for (const { inCluster } of [first, second]) solver.add([-forward, -backward, inCluster]);
    }
    (this.variables[first.id] ??= new Map()).set(second, forward);
    (this.variables[second.id] ??= new Map()).set(first, backward);
    return forward;
  }
}

function isNeverClustered(event: Event): boolean {
  return event.inCluster === FALSE;
}
