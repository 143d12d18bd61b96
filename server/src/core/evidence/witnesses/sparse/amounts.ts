// Where a sum of amounts reaches a bound. The sum is bounded from both sides on a zone; if that
// does not settle it, the zone is halved at a point where something happens.

import { TooLarge } from '../../../kit/too-large.js';
import type { Term } from '../../../logic/terms.js';
import { ascendingSet, countBelow, RunningSum } from './running-sum.js';
import type { Stretch } from './running-sum.js';
import { perModel, RANK, Truth } from './truth.js';
import type { Stage } from './truth.js';
import type { Bounds } from './witness.js';
import { ZoneIndex } from './zone-index.js';
import { cell, cornersOf, greatest, halves, isCell, least, sizeOf, slice, zoneOf } from './zone.js';
import type { Axis, Visit, Zone } from './zone.js';

/** The intervals of all terms with one measure and one sign, weighted by their factors. */
interface Tally {
  readonly covering: boolean;
  readonly sign: number;
  readonly index: ZoneIndex;
}

interface Ledger {
  /** But for the tallies, the sum on [x,y] is `toEnd.at(y) - toStart.at(x)`. */
  readonly toStart: RunningSum;
  readonly toEnd: RunningSum;
  readonly tallies: readonly Tally[];
  /** Between these starts and ends and the next ones, the sum may change its course. */
  readonly cuts: Readonly<Record<'x' | 'y', Float64Array>>;
}

const EXACT = Number.MAX_SAFE_INTEGER / 4;
const TOO_GREAT = 'A sum in the formula is too great to be worked out exactly.';

export class Amount extends Truth {
  constructor(
    stage: Stage,
    private readonly ledger: () => Ledger,
    private readonly atLeast: number,
  ) {
    super(stage, RANK.sum);
  }

  static of(
    stage: Stage,
    terms: readonly Term<Truth>[],
    atLeast: number,
    whole: () => Zone,
  ): Amount {
    return new Amount(
      stage,
      perModel(stage, () => ledgerOf(terms, whole())),
      atLeast,
    );
  }

  /** Where the same sum reaches another bound. */
  reaching(atLeast: number): Amount {
    return new Amount(this.stage, this.ledger, atLeast);
  }

  sumOn(x: number, y: number): number {
    const { toStart, toEnd, tallies } = this.ledger();
    this.stage.effort.spend(1);
    let sum = toEnd.at(y) - toStart.at(x);
    for (const tally of tallies) sum += tally.sign * this.weigh(tally, x, y);
    return sum;
  }

  override holds(x: number, y: number): boolean {
    return this.sumOn(x, y) >= this.atLeast;
  }

  scan(zone: Zone, visit: Visit): boolean {
    const { toStart, toEnd, cuts } = this.ledger();
    this.stage.effort.spend(4);
    const counted = this.countedOn(zone);
    const starts = toStart.range(zone.x0, zone.x1);
    const ends = toEnd.range(zone.y0, zone.y1);
    if (counted[1] + ends[1] - starts[0] < this.atLeast) return false;
    if (counted[0] + ends[0] - starts[1] >= this.atLeast) return visit(zone);

    const [x0, x1] = [countBelow(cuts.x, zone.x0), countBelow(cuts.x, zone.x1)];
    const [y0, y1] = [countBelow(cuts.y, zone.y0), countBelow(cuts.y, zone.y1)];
    if (x0 === x1 && y0 === y1) {
      if (counted[0] === counted[1]) return this.scanLinear(zone, counted[0], visit);
      return this.halve(zone, zone.x1 - zone.x0 > zone.y1 - zone.y0 ? 'x' : 'y', visit);
    }
    const [lower, upper] =
      x1 - x0 >= y1 - y0
        ? halves(zone, 'x', cuts.x[(x0 + x1) >> 1])
        : halves(zone, 'y', cuts.y[(y0 + y1) >> 1]);
    return this.scan(lower, visit) || this.scan(upper, visit);
  }

  /** On this zone the tallies are fixed and the rest is linear in the start and the end. */
  private scanLinear(zone: Zone, counted: number, visit: Visit): boolean {
    const { toStart, toEnd } = this.ledger();
    const [atStart, atEnd] = [toStart.slopeAfter(zone.x0), toEnd.slopeAfter(zone.y0)];
    const lacking = this.atLeast - counted - (toEnd.at(zone.y0) - toStart.at(zone.x0));
    const gains = cornersOf(zone).map(([x, y]) => atEnd * (y - zone.y0) - atStart * (x - zone.x0));
    if (Math.max(...gains) < lacking) return false;
    if (Math.min(...gains) >= lacking) return visit(zone);

    const along = (axis: Axis, origin: number, slope: number): boolean => {
      const [from, to] =
        slope > 0
          ? [origin + Math.ceil(lacking / slope), Infinity]
          : [-Infinity, origin + Math.floor(lacking / slope)];
      return visit(slice(zone, axis, from, to) as Zone);
    };
    if (atEnd === 0 || zone.y0 === zone.y1) return along('x', zone.x0, -atStart);
    if (atStart === 0 || zone.x0 === zone.x1) return along('y', zone.y0, atEnd);
    if (atStart === atEnd) return along('d', zone.y0 - zone.x0, atEnd);
    if (zone.d0 === zone.d1) return along('x', zone.x0, atEnd - atStart);
    // The border runs at a slant that no zone has, so it is followed line by line.
    const width = (axis: Axis): number => greatest(zone, axis) - least(zone, axis);
    const axes: Axis[] = ['x', 'y', 'd'];
    return this.halve(zone, axes.sort((one, other) => width(one) - width(other))[0], visit);
  }

  private halve(zone: Zone, axis: Axis, visit: Visit): boolean {
    const middle = Math.floor((least(zone, axis) + greatest(zone, axis)) / 2);
    return halves(zone, axis, middle).some((half) => this.scan(half, visit));
  }

  /** A count grows with the interval and a cover shrinks, so two corners bound each. */
  private countedOn({ x0, x1, y0, y1 }: Zone): Bounds {
    let [low, high] = [0, 0];
    for (const tally of this.ledger().tallies) {
      const inner = tally.sign * this.weigh(tally, x1, y0);
      const outer = tally.sign * this.weigh(tally, x0, y1);
      low += Math.min(inner, outer);
      high += Math.max(inner, outer);
    }
    return [low, high];
  }

  private weigh({ covering, index }: Tally, x: number, y: number): number {
    const counted = covering
      ? zoneOf(0, x, y, Infinity, 0, Infinity)
      : zoneOf(x, y, x, y, 0, y - x);
    return counted ? index.weigh(counted, this.stage.effort) : 0;
  }
}

interface Entry {
  readonly zone: Zone;
  readonly factor: number;
  readonly covering: boolean;
}

/**
 * The occurrences inside [x,y] are those that have ended by y, less those that started before x,
 * plus those that surround it. Counted so, two counts that rise together cancel out in the bounds.
 */
function ledgerOf(terms: readonly Term<Truth>[], whole: Zone): Ledger {
  const [durations, starts, ends]: Stretch[][] = [[], [], []];
  const entries: Entry[] = [];
  let greatestSum = 0;
  for (const { measure, factor, of } of terms) {
    const counted = measure === 'dur' ? slice(whole, 'd', 1, 1) : whole;
    for (const zone of counted ? of.list(counted) : []) {
      const { x0: x, y1: y } = zone;
      greatestSum += Math.abs(factor) * (measure === 'dur' ? y - x : 1);
      if (measure === 'dur') durations.push({ from: x, to: y, slope: factor });
      else if (measure === 'count' && isCell(zone)) {
        starts.push({ from: x, to: x + 1, slope: factor });
        ends.push({ from: y - 1, to: y, slope: factor });
        if (y - x >= 2) entries.push({ zone: cell(x + 1, y - 1), factor, covering: true });
      } else entries.push({ zone, factor, covering: measure === 'cover' });
    }
  }
  const toStart = new RunningSum(durations.concat(starts));
  const toEnd = ends.length > 0 ? new RunningSum(durations.concat(ends)) : toStart;
  const cutsOf = (sum: RunningSum, more: readonly number[]): Float64Array =>
    more.length > 0 ? ascendingSet([...sum.bends, ...more]) : sum.bends;
  const x = entries.map(({ zone, covering }) => (covering ? zone.x0 - 1 : zone.x1));
  const y = entries.map(({ zone, covering }) => (covering ? zone.y1 : zone.y0 - 1));
  // One rounded count is still far from any bound, but the difference of two means nothing.
  const isRounded = (sign: number): boolean =>
    entries.reduce((sum, one) => sum + Math.max(0, sign * one.factor) * sizeOf(one.zone), 0) >
    EXACT;
  if (greatestSum > EXACT || (isRounded(1) && isRounded(-1))) throw new TooLarge(TOO_GREAT);
  const cuts = { x: cutsOf(toStart, x), y: cutsOf(toEnd, y) };
  return { toStart, toEnd, tallies: talliesOf(entries), cuts };
}

function talliesOf(entries: readonly Entry[]): Tally[] {
  const tallies = new Map<string, Tally>();
  for (const { zone, factor, covering } of entries.toSorted((a, b) => a.zone.x0 - b.zone.x0)) {
    const sign = Math.sign(factor);
    const key = `${covering} ${sign}`;
    const tally = tallies.get(key) ?? { covering, sign, index: new ZoneIndex() };
    tallies.set(key, tally);
    tally.index.add(zone, Math.abs(factor));
  }
  return [...tallies.values()];
}
