// The types of a problem, seen through some of its promises only. The other promises are chosen
// afresh on every interval, which can only allow more; so the projection of a model is a model of
// the projection, and with all promises tracked nothing is lost.

import type { Context } from '../../../contract/engine.js';
import { bitsOf, hasBit, maskOf } from '../../../logic/promise-circuits.js';
import type { End, PointType } from '../../../logic/promise-circuits.js';
import { DIRECTIONS, FAR, NEAR } from '../../../logic/promises.js';
import type { Direction } from '../../../logic/promises.js';
import type { Search } from '../../../contract/work.js';
import { cubeOf, Evaluation, firstLane, TypeTable } from './lanes.js';
import type { Cube, Endpoint, Lanes } from './lanes.js';
import { isWellFounded, oriented, requestsAt } from './normal-form.js';
import type { NormalForm, Request } from './normal-form.js';
import { ENDS } from './pair-solver.js';
import type { Pair, PairSolver } from './pair-solver.js';
import { MOST_PROJECTED_TYPES } from './tuning.js';

/** Types are named by their lanes in `table`. */
export class Projection {
  readonly table = new TypeTable();
  readonly hidden: readonly number[];
  living: Lanes = 0n;
  private readonly rows = new Map<string, Lanes>();
  private readonly rowsOfRequests = { future: [] as Lanes[][], past: [] as Lanes[][] };

  constructor(
    private readonly context: Context,
    readonly form: NormalForm,
    private readonly pairs: PairSolver,
    readonly tracked: PointType,
  ) {
    this.hidden = bitsOf(form.allBits & ~tracked);
  }

  /** Lists the types whose requests can be served at all. Returns false if they are too many. */
  *enumerate(): Search<boolean> {
    const { pairs, table } = this;
    const unlisted = pairs.guard();
    const servable = new Set<string>();
    while (table.types.length <= MOST_PROJECTED_TYPES) {
      const point = yield* pairs.point([unlisted]);
      if (!point) break;
      const type = point.type & this.tracked;
      const dead = yield* this.unservable(type, servable);
      if (dead) {
        pairs.eliminate(dead);
        this.living &= ~table.within(dead);
      } else {
        pairs.exclude('left', cubeOf(type, this.tracked), unlisted);
        this.living |= maskOf(table.add(type));
      }
      this.context.spend(10 + table.types.length / 20);
    }
    pairs.solver.add([-unlisted]);
    return table.types.length <= MOST_PROJECTED_TYPES;
  }

  /** Keeps the types whose requests living types serve, without cycles where the order has none. */
  *eliminate(): Search<void> {
    for (let before; before !== this.living;) {
      before = this.living;
      for (const direction of DIRECTIONS) {
        this.living = isWellFounded(this.form.order, direction)
          ? yield* this.founded(this.living, 0n, direction)
          : yield* this.servedBy(this.living, this.living, direction);
      }
    }
  }

  /** The candidates whose requests lead to the given types, through candidates and no cycle. */
  *founded(candidates: Lanes, given: Lanes, direction: Direction): Search<Lanes> {
    let founded = 0n;
    for (let added = -1n; added !== 0n; founded |= added) {
      added = yield* this.servedBy(candidates & ~founded, given | founded, direction);
    }
    return founded;
  }

  /** For each request of the type in one direction, the living types that can serve it. */
  *serverRows(lane: number, direction: Direction): Search<Lanes[]> {
    let rows = this.rowsOfRequests[direction][lane];
    if (!rows) {
      rows = this.rowsOfRequests[direction][lane] = [];
      for (const request of this.requestsOf(lane, direction)) {
        rows.push(yield* this.partners(lane, direction, request));
      }
    }
    if (this.context.spend(0.5 + (rows.length * this.table.types.length) / 4_000)) yield;
    return rows.map((row) => row & this.living);
  }

  /** Few promises that keep the second type from following the first. */
  *clash(left: number, right: number): Search<Record<End, Cube>> {
    const { pairs, table } = this;
    let clash = {
      left: this.view(table.types[left], 'left'),
      right: this.view(table.types[right], 'right'),
    };
    for (const end of ENDS) {
      for (const bit of bitsOf(clash[end].ones | clash[end].zeros)) {
        const { ones, zeros } = clash[end];
        if (!hasBit(ones | zeros, bit)) continue;
        const wider = { ...clash, [end]: cubeOf(ones, (ones | zeros) & ~maskOf(bit)) };
        if (yield* pairs.pair(ENDS.flatMap((side) => pairs.literalsOf(side, wider[side]))))
          continue;
        clash = { left: pairs.core('left', wider.left), right: pairs.core('right', wider.right) };
      }
    }
    return clash;
  }

  requestsOf(lane: number, direction: Direction): Request[] {
    return requestsAt(this.form, this.table.types[lane], direction);
  }

  /** The living types that can lie on one side of this type, and serve the request if given. */
  *partners(lane: number, direction: Direction, request?: Request): Search<Lanes> {
    const type = this.table.types[lane];
    const near = this.view(type, NEAR[direction], request);
    const key = `${direction} ${request?.id} ${near.ones.toString(32)}`;
    if (this.context.spend(2)) yield;
    let row = this.rows.get(key);
    if (row === undefined) this.rows.set(key, (row = yield* this.row(near, direction, request)));
    return row & this.living;
  }

  /** If no one interval between the two types serves all the requests, some that it cannot. */
  *conflict(left: number, right: number, requests: Request[]): Search<Request[] | undefined> {
    const { pairs, table, tracked } = this;
    const ends = { left: table.types[left], right: table.types[right] };
    const types = ENDS.flatMap((end) => pairs.literalsOf(end, cubeOf(ends[end], tracked)));
    const serving = requests.map((request) => pairs.serves(request));
    if (yield* pairs.pair([...types, ...serving])) return undefined;
    const core = requests.filter((request) => pairs.solver.failed(pairs.serves(request)));
    // A row may hold types that have no interval at all, once hidden promises are counted.
    return core.length > 0 ? core : requests.slice(0, 1);
  }

  private view(type: PointType, end: End, request?: Request): Cube {
    return cubeOf(type, this.tracked & (this.form.ruling[end] | (request?.body.reads[end] ?? 0n)));
  }

  private *unservable(type: PointType, servable: Set<string>): Search<Cube | undefined> {
    const { pairs } = this;
    for (const request of requestsAt(this.form, type)) {
      const end = NEAR[request.direction];
      const near = this.view(type, end, request);
      const key = `${request.id} ${near.ones.toString(32)}`;
      if (servable.has(key)) continue;
      if (!(yield* pairs.pair([pairs.serves(request), ...pairs.literalsOf(end, near)]))) {
        const { ones, zeros } = pairs.core(end, near);
        return { ones: ones | maskOf(request.bit), zeros };
      }
      servable.add(key);
    }
    return undefined;
  }

  private *servedBy(candidates: Lanes, servers: Lanes, direction: Direction): Search<Lanes> {
    let served = 0n;
    for (const lane of bitsOf(candidates)) {
      const rows = yield* this.serverRows(lane, direction);
      if (rows.every((row) => (row & servers) !== 0n)) served |= maskOf(lane);
    }
    return served;
  }

  /** Each label found, and each core, settles many lanes at once. */
  private *row(near: Cube, direction: Direction, request?: Request): Search<Lanes> {
    const { pairs, table } = this;
    const assumed = pairs.literalsOf(NEAR[direction], near);
    if (request) assumed.push(pairs.serves(request));
    let row = 0n;
    for (let open = this.living; open !== 0n; open &= ~row) {
      const far = this.view(table.types[firstLane(open)], FAR[direction], request);
      const pair = yield* pairs.pair([...assumed, ...pairs.literalsOf(FAR[direction], far)]);
      if (pair) row |= this.alike(pair, direction, request);
      else open &= ~table.within(pairs.core(FAR[direction], far));
      this.context.spend(5 + table.types.length / 50);
    }
    return row;
  }

  /** The types that could take the place of the pair's far end. */
  private alike(pair: Pair, direction: Direction, request?: Request): Lanes {
    const hidden = pair[FAR[direction]];
    const far = (bit: number): Lanes => {
      if (hasBit(this.tracked, bit)) return this.table.promising(bit);
      return hasBit(hidden, bit) ? this.table.all : 0n;
    };
    const ends = oriented<Endpoint>(direction, pair[NEAR[direction]], far);
    const evaluation = new Evaluation(this.context, pair.label, ends);
    return this.table.all & evaluation.obeying(this.form.pairRules, request?.body);
  }
}
