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
import { cornersOf, greatest, halves, least, slice, zoneOf } from './zone.js';
import type { Axis, Visit, Zone } from './zone.js';

/** The intervals of all terms with one measure and one sign, weighted by their factors. */
interface Tally {
  readonly covering: boolean;
  readonly sign: number;
  readonly index: ZoneIndex;
}

interface Ledger {
  readonly durations: RunningSum;
  readonly tallies: readonly Tally[];
  /** Between these starts and ends and the next ones, the sum may change its course. */
  readonly cuts: Readonly<Record<'x' | 'y', Float64Array>>;
}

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
    const { durations, tallies } = this.ledger();
    this.stage.effort.spend(1);
    let sum = durations.at(y) - durations.at(x);
    for (const tally of tallies) sum += tally.sign * this.weigh(tally, x, y);
    return sum;
  }

  override holds(x: number, y: number): boolean {
    return this.sumOn(x, y) >= this.atLeast;
  }

  scan(zone: Zone, visit: Visit): boolean {
    const { durations, cuts } = this.ledger();
    this.stage.effort.spend(4);
    const counted = this.countedOn(zone);
    const starts = durations.range(zone.x0, zone.x1);
    const ends = durations.range(zone.y0, zone.y1);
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

  /** On this zone the counts are fixed and the durations are linear in the start and the end. */
  private scanLinear(zone: Zone, counted: number, visit: Visit): boolean {
    const { durations } = this.ledger();
    const [atStart, atEnd] = [durations.slopeAfter(zone.x0), durations.slopeAfter(zone.y0)];
    const lacking = this.atLeast - counted - (durations.at(zone.y0) - durations.at(zone.x0));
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
    const weight = counted ? index.weigh(counted, this.stage.effort) : 0;
    // One rounded count is still far from any bound, but the difference of two means nothing.
    if (weight > Number.MAX_SAFE_INTEGER / 4 && this.ledger().tallies.length > 1) {
      throw new TooLarge(TOO_GREAT);
    }
    return weight;
  }
}

function ledgerOf(terms: readonly Term<Truth>[], whole: Zone): Ledger {
  const steps = slice(whole, 'd', 1, 1);
  const stretches: Stretch[] = [];
  let steepest = 0;
  for (const { measure, factor, of } of terms) {
    if (measure !== 'dur' || !steps) continue;
    steepest += Math.abs(factor);
    of.scan(steps, ({ x0, y1 }) => {
      stretches.push({ from: x0, to: y1, slope: factor });
      return false;
    });
  }
  if (steepest * whole.y1 > Number.MAX_SAFE_INTEGER / 2) throw new TooLarge(TOO_GREAT);
  const durations = new RunningSum(stretches);

  const [starts, ends] = [Array.from(durations.bends), Array.from(durations.bends)];
  const tallies: Tally[] = [];
  for (const covering of [false, true]) {
    for (const sign of [1, -1]) {
      const counted = terms
        .filter((term) => term.measure === (covering ? 'cover' : 'count') && term.factor * sign > 0)
        .flatMap(({ factor, of }) => of.list(whole).map((zone) => ({ zone, factor })))
        .sort((one, other) => one.zone.x0 - other.zone.x0);
      if (counted.length === 0) continue;
      const index = new ZoneIndex();
      for (const { zone, factor } of counted) {
        index.add(zone, factor * sign);
        starts.push(covering ? zone.x0 - 1 : zone.x1);
        ends.push(covering ? zone.y1 : zone.y0 - 1);
      }
      tallies.push({ covering, sign, index });
    }
  }
  return { durations, tallies, cuts: { x: ascendingSet(starts), y: ascendingSet(ends) } };
}
