// Where a sum of amounts reaches its bound, as zones. The events cut the starts and the ends into
// pieces, and on a pair of pieces the sum is linear.

import type { Meter, Search } from '../../../contract/work.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import { TooLarge } from '../../../kit/too-large.js';
import type { Measure } from '../../../logic/terms.js';
import { COMPARISONS_PER_UNIT, MOST_COUNTED, MOST_ZONES } from './tuning.js';
import { between, bounded, cornersOf, GREATEST_END } from './zones.js';
import { GREATEST_START, LEAST_END, LEAST_LENGTH, LEAST_START } from './zones.js';
import type { Zone } from './zones.js';

/** What a term counts: intervals, or for `dur` the longest runs of steps. They are in order. */
export interface Counted {
  readonly factor: number;
  readonly measure: Measure;
  readonly spans: readonly Interval[];
}

const TOO_MANY = 'a sum counts too many intervals to place one by one';

/** A ratio of amounts was to be read on a run with very many steps. */
export class TooFine extends TooLarge {}

export function spansOf(measure: Measure, zones: readonly Zone[]): Interval[] {
  const byStart = (one: Interval, other: Interval): number =>
    one[0] === other[0] ? one[1] - other[1] : one[0] - other[0];
  if (measure !== 'dur') {
    const cells = new Map<string, Interval>();
    for (const zone of zones) {
      for (const cell of cornersOf(zone, MOST_COUNTED + 1)) cells.set(cell.join(), cell);
      if (cells.size > MOST_COUNTED || !zone.every(Number.isFinite)) throw new TooLarge(TOO_MANY);
    }
    return [...cells.values()].sort(byStart);
  }
  const steps = zones.flatMap((zone): Interval[] => {
    const unit = between(zone, LEAST_LENGTH, 1, 1);
    return unit ? [[unit[LEAST_START], unit[GREATEST_END]]] : [];
  });
  const runs: [number, number][] = [];
  for (const [from, to] of steps.sort(byStart)) {
    const last = runs.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else runs.push([from, to]);
  }
  return runs;
}

/** The spans that count on [x,y]; runs are cut to it. */
export function countedOn({ measure, spans }: Counted, [x, y]: Interval): Interval[] {
  if (measure === 'count') return spans.filter(([u, v]) => x <= u && v <= y);
  if (measure === 'cover') return spans.filter(([u, v]) => u <= x && y <= v);
  return spans
    .map(([u, v]): Interval => [Math.max(u, x), Math.min(v, y)])
    .filter(([u, v]) => u < v);
}

export function amountOn(term: Counted, interval: Interval): number {
  const spans = countedOn(term, interval);
  return term.measure === 'dur' ? spans.reduce((sum, [u, v]) => sum + v - u, 0) : spans.length;
}

/** Between `first` and `last`, the `dur` terms from 0 to the point t add up to base + slope * t. */
interface Piece {
  readonly first: number;
  readonly last: number;
  readonly base: number;
  readonly slope: number;
}

function piecesOf(terms: readonly Counted[], ownCuts: readonly number[]): Piece[] {
  const changes = new Map(ownCuts.map((cut) => [cut, 0]));
  for (const { factor, measure, spans } of terms) {
    for (const [from, to] of measure === 'dur' ? spans : []) {
      changes.set(from, (changes.get(from) ?? 0) + factor);
      changes.set(to, (changes.get(to) ?? 0) - factor);
    }
  }
  const cuts = [...changes.keys()].filter(Number.isFinite).sort((one, other) => one - other);
  let [base, slope] = [0, changes.get(-Infinity) ?? 0];
  return [-Infinity, ...cuts].map((first, index) => {
    const change = index === 0 ? 0 : (changes.get(first) ?? 0);
    if (change !== 0) [base, slope] = [base - change * first, slope + change];
    if (!Number.isSafeInteger(base)) throw new TooLarge('a sum is too large to be exact');
    return { first, last: (cuts[index] ?? Infinity) - 1, base, slope };
  });
}

export function* zonesOfSum(
  terms: readonly Counted[],
  atLeast: number,
  universe: Zone,
  meter: Meter,
): Search<Zone[]> {
  // A `count` gains a cell once y reaches its end, and a `cover` loses it once y has passed that.
  const cells = terms
    .flatMap(({ factor, measure, spans }) =>
      (measure === 'dur' ? [] : spans).map(([u, v]) =>
        measure === 'count'
          ? { startCut: u + 1, endCut: v, factor, covers: false }
          : { startCut: u, endCut: v + 1, factor, covers: true },
      ),
    )
    .sort((one, other) => one.endCut - other.endCut);
  const starts = piecesOf(
    terms,
    cells.map(({ startCut }) => startCut),
  );
  const ends = piecesOf(
    terms,
    cells.map(({ endCut }) => endCut),
  );
  const zones: Zone[] = [];
  for (const start of starts) {
    const row = between(universe, LEAST_START, start.first, start.last);
    if (!row) continue;
    const own = cells.filter(({ startCut, covers }) => covers === startCut <= start.first);
    let counted = own.reduce((sum, { factor, covers }) => sum + (covers ? factor : 0), 0);
    let passed = 0;
    /** The least end from which every interval of the row has been found to count. */
    let fullFrom: number | undefined;
    const closeFull = (last: number): void => {
      const full = fullFrom === undefined ? undefined : between(row, LEAST_END, fullFrom, last);
      if (full) zones.push(full);
      fullFrom = undefined;
    };
    for (const end of ends) {
      for (; passed < own.length && own[passed].endCut <= end.first; passed++) {
        counted += own[passed].covers ? -own[passed].factor : own[passed].factor;
      }
      if (end.last < row[LEAST_END]) continue;
      const block = between(row, LEAST_END, end.first, end.last);
      if (!block) break;
      const rest = atLeast - counted - end.base + start.base;
      const parts = halfPlane(block, start.slope, end.slope, rest);
      if (parts[0] === block) fullFrom ??= end.first;
      else {
        closeFull(end.first - 1);
        for (const part of parts) zones.push(part);
      }
    }
    closeFull(Infinity);
    if (zones.length > MOST_ZONES) throw new TooLarge(TOO_MANY);
    if (meter.spend(1 + (cells.length + 8 * ends.length) / COMPARISONS_PER_UNIT)) yield;
  }
  return zones;
}

/** The part of a zone in which ofEnd * y - ofStart * x >= least. The zone itself, if that is all. */
function halfPlane(zone: Zone, ofStart: number, ofEnd: number, least: number): Zone[] {
  const along = (within: Zone, side: number, factor: number, bound: number): Zone[] => {
    if (factor === 0) return bound <= 0 ? [within] : [];
    if (!Number.isSafeInteger(bound)) throw new TooLarge('a sum is too large to be exact');
    const part =
      factor > 0
        ? bounded(within, side, Math.ceil(bound / factor) + 0)
        : bounded(within, side + 1, Math.floor(bound / factor) + 0);
    return part ? [part] : [];
  };
  if (ofStart === ofEnd) return along(zone, LEAST_LENGTH, ofEnd, least);
  if (ofStart === 0) return along(zone, LEAST_END, ofEnd, least);
  if (ofEnd === 0) return along(zone, LEAST_START, -ofStart, least);
  // Any other slope is a staircase, with a zone for each start or each end.
  const values = [LEAST_START, GREATEST_START].flatMap((x) =>
    [LEAST_END, GREATEST_END].map((y) => ofEnd * zone[y] - ofStart * zone[x]),
  );
  if (values.every((value) => value >= least)) return [zone];
  if (values.every((value) => value < least)) return [];
  const sizeAlong = (side: number): number => zone[side + 1] - zone[side] + 1;
  const side = sizeAlong(LEAST_START) <= sizeAlong(LEAST_END) ? LEAST_START : LEAST_END;
  if (sizeAlong(side) > MOST_COUNTED) {
    throw new TooFine('a ratio of amounts is counted step by step; try a coarser unit of time');
  }
  return Array.from({ length: sizeAlong(side) }, (_, index) => zone[side] + index).flatMap((at) => {
    const line = between(zone, side, at, at) as Zone;
    return side === LEAST_START
      ? along(line, LEAST_END, ofEnd, least + ofStart * at)
      : along(line, LEAST_START, -ofStart, least - ofEnd * at);
  });
}
