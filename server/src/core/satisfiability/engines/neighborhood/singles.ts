// The single points between regions, with all their promises, and the one interval between each two
// of them. Requests that can only be served by another single have to share that interval.

import type { Context } from '../../../contract/engine.js';
import { ALWAYS } from '../../../logic/promises.js';
import { POSITIVE } from '../../../logic/traverse.js';
import { andGate, orGate } from '../../../kit/sat/gates.js';
import { IntervalClauses } from '../../../kit/sat/interval-clauses.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';
import type { Search } from '../../../contract/work.js';
import { oriented } from './normal-form.js';
import type { NormalForm, Request } from './normal-form.js';

export class Singles {
  /** By single, then by bit. Every point promises `ALWAYS`, so that bit says that it is there. */
  readonly promises: readonly Literal[][];
  private readonly intervals: (IntervalClauses | undefined)[][] = [];
  private readonly served: Map<Request, Literal>[];

  constructor(
    private readonly context: Context,
    private readonly solver: Solver,
    private readonly form: NormalForm,
    count: number,
  ) {
    const point = (): Literal[] => form.promises.list.map(() => solver.variable());
    this.promises = Array.from({ length: count }, point);
    this.served = this.promises.map(() => new Map());
  }

  *load(): Search<void> {
    const { context, solver, form, promises } = this;
    for (const [from, left] of promises.entries()) {
      this.intervals[from] = [];
      for (let to = from + 1; to < promises.length; to++) {
        const ends = { left, right: promises[to] };
        const interval = new IntervalClauses(solver, (end, bit) => ends[end][bit]);
        this.intervals[from][to] = interval;
        const exists = andGate(solver, [left[ALWAYS], ends.right[ALWAYS]]);
        for (const { bit, end, body } of form.pairRules) {
          yield* interval.require(context, [exists, ends[end][bit]], body);
        }
      }
    }
  }

  /** Implies that another single serves this request of the single. */
  serves(single: number, request: Request): Literal {
    let literal = this.served[single].get(request);
    if (!literal) {
      const choices = this.promises.flatMap((server, other) => {
        const { left, right } = oriented(request.direction, single, other);
        const body = this.intervals[left][right]?.literal(request.body);
        return body ? [andGate(this.solver, [server[ALWAYS], body], POSITIVE)] : [];
      });
      this.served[single].set(request, (literal = orGate(this.solver, choices, POSITIVE)));
    }
    return literal;
  }
}
