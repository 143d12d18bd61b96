// Spreads the types of a projection over regions, adding the clashes and the cycles of requests
// that its candidates run into. If nothing fits although there is a single point for every clash
// that the refusal rests on, there is no model.

import type { Context } from '../../../contract/engine.js';
import { bitsOf, maskOf } from '../../../logic/promise-circuits.js';
import { DIRECTIONS } from '../../../logic/promises.js';
import type { Direction } from '../../../logic/promises.js';
import { preferFalse } from '../../../kit/sat/interval-clauses.js';
import type { Literal } from '../../../kit/sat/solver.js';
import type { Search } from '../../../contract/work.js';
import { firstLane, inCube } from './lanes.js';
import type { Lanes } from './lanes.js';
import type { Outline } from './outline.js';
import type { Projection } from './projection.js';
import { isRegion, Regions, STEP } from './regions.js';
import type { Clash } from './regions.js';
import { MOST_CLAUSES } from './tuning.js';

export class RegionSearch {
  /** Clashes hold in every projection, so they are kept. */
  private readonly clashes: Clash[] = [];

  constructor(private readonly context: Context) {}

  *solve(types: Projection): Search<Outline | 'none' | 'too large'> {
    const living = bitsOf(types.living).length;
    const clausesFor = (singles: number): number =>
      3 * singles * living * bitsOf(types.tracked).length +
      singles ** 2 * types.form.promises.circuits.size;
    for (let singles = 0; clausesFor(singles) <= MOST_CLAUSES;) {
      const regions = new Regions(this.context, types, singles);
      yield* regions.load();
      const outcome = yield* this.fit(regions, types);
      regions.solver.dispose();
      if (typeof outcome !== 'number') return outcome;
      if (outcome <= singles) return 'none';
      singles = Math.min(outcome, 2 * singles + 1);
    }
    return 'too large';
  }

  /** An outline, or the number of clashes that suffice to rule out any on these positions. */
  private *fit(regions: Regions, types: Projection): Search<Outline | number> {
    const { solver } = regions;
    const inForce: Literal[] = [];
    for (let settled = 2; ;) {
      while (inForce.length < this.clashes.length) {
        inForce.push(regions.addClash(this.clashes[inForce.length]));
        if (this.context.spend(0)) yield;
      }
      preferFalse(solver, settled);
      settled = solver.variables + 1;
      if (!(yield* solver.solve(inForce))) {
        return inForce.filter((assumed) => solver.failed(assumed)).length;
      }
      const contents = regions.contents();
      const clauses = solver.clauses;
      yield* this.findClashes(types, contents);
      for (const direction of DIRECTIONS) yield* addCycles(regions, types, contents, direction);
      if (inForce.length === this.clashes.length && solver.clauses === clauses) {
        return contents
          .map((lanes, position) => ({ lanes: bitsOf(lanes), isSingle: !isRegion(position) }))
          .filter(({ lanes }) => lanes.length > 0);
      }
    }
  }

  private *findClashes(types: Projection, contents: readonly Lanes[]): Search<void> {
    const known = this.clashes.length;
    for (const [position, lanes] of contents.entries()) {
      const later = union(contents.slice(isRegion(position) ? position : position + 1));
      for (const lane of bitsOf(lanes)) {
        let clashing = later & ~(yield* types.partners(lane, 'future'));
        for (const { left, right } of this.clashes.slice(known)) {
          if (inCube(types.table.types[lane], left)) clashing &= ~types.table.within(right);
        }
        if (clashing !== 0n) this.clashes.push(yield* types.clash(lane, firstLane(clashing)));
      }
    }
  }
}

function union(sets: readonly Lanes[]): Lanes {
  return sets.reduce((all, lanes) => all | lanes, 0n);
}

/** Rules out the requests that the candidate only passes round within a bounded region. */
function* addCycles(
  regions: Regions,
  types: Projection,
  contents: readonly Lanes[],
  direction: Direction,
): Search<void> {
  for (const [position, lanes] of contents.entries()) {
    if (!isRegion(position) || !regions.isBounded(position, direction)) continue;
    const beyond = union(contents.filter((_, other) => (other - position) * STEP[direction] > 0));
    const founded = yield* types.founded(lanes, beyond, direction);
    if (founded === lanes) continue;
    let cycle = 0n;
    for (const lane of bitsOf(lanes & ~founded)) {
      const rows = yield* types.serverRows(lane, direction);
      cycle |= union(rows.filter((row) => (row & (beyond | founded)) === 0n));
    }
    let exits = 0n;
    for (const lane of bitsOf(cycle)) {
      const rows = yield* types.serverRows(lane, direction);
      if (rows.every((row) => (row & ~cycle) !== 0n)) exits |= maskOf(lane);
    }
    regions.addCycle(cycle, exits, direction);
  }
}
