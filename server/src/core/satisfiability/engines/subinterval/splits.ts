// The ways to share out the requests of an interval under `<Dp>`, kept inside a solver: those met
// strictly inside (the middle), and those met inside or at the near end, or at the far end.

import type { Context } from '../../../contract/engine.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';
import type { Search } from '../../../contract/work.js';
import type { RequestList } from './types.js';

export interface Split {
  readonly middle: RequestList;
  readonly near: RequestList;
  readonly far: RequestList;
}

/** Why there is no split: requests that the interval has, lacks, or may not have at its far end. */
export interface Obstacle {
  readonly present: RequestList;
  readonly absent: RequestList;
  readonly barred: RequestList;
}

export class Splits {
  private readonly solver: Solver;
  private readonly whole: Literal[];
  private readonly middle: Literal[];
  private readonly near: Literal[];
  private readonly far: Literal[];

  constructor(
    private readonly all: RequestList,
    context: Context,
  ) {
    // The more the middle has, the less is left for the ends.
    const solver = (this.solver = context.solver({ phase: true, eliminate: false }));
    const copy = (): Literal[] => all.map(() => solver.variable());
    [this.whole, this.middle, this.near, this.far] = [copy(), copy(), copy(), copy()];
    for (const request of all) {
      for (const side of [this.near, this.far]) {
        solver.add([-this.middle[request], side[request]]);
        solver.add([-side[request], this.whole[request]]);
      }
      solver.add([-this.whole[request], this.near[request], this.far[request]]);
    }
  }

  *find(requests: RequestList, atFarEnd: RequestList): Search<Split | Obstacle> {
    const { solver, whole, far } = this;
    const absent = this.all.filter((request) => !requests.includes(request));
    const barred = requests.filter((request) => !atFarEnd.includes(request));
    const found = yield* solver.solve([
      ...absent.map((request) => -whole[request]),
      ...requests.map((request) => whole[request]),
      ...barred.map((request) => -far[request]),
    ]);
    if (found) {
      const read = (set: Literal[]): RequestList =>
        requests.filter((one) => solver.value(set[one]));
      return { middle: read(this.middle), near: read(this.near), far: read(far) };
    }
    return {
      present: requests.filter((request) => solver.failed(whole[request])),
      absent: absent.filter((request) => solver.failed(-whole[request])),
      barred: barred.filter((request) => solver.failed(-far[request])),
    };
  }

  /** No middle and no side has all of `given` and none of `needed`. */
  learn(given: RequestList, needed: RequestList): void {
    for (const set of [this.middle, this.near, this.far]) {
      this.solver.add([...given.map((one) => -set[one]), ...needed.map((one) => set[one])]);
    }
  }

  /** A side that fails over one middle fails over every smaller one. */
  forbid(side: RequestList, middle: RequestList): void {
    const larger = side.filter((one) => !middle.includes(one)).map((one) => this.middle[one]);
    for (const set of [this.near, this.far]) {
      const other = this.all.map((one) => (side.includes(one) ? -set[one] : set[one]));
      this.solver.add([...other, ...larger]);
    }
  }
}
