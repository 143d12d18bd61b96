// The union and the complement of zones that may overlap, as disjoint zones. Both cut the plane
// along the edges of a zone picked at random, as quicksort does with a pivot, until each part is
// covered by one zone or by none.

import type { Effort } from './effort.js';
import { greatest, halves, hull, includes, least, slice } from './zone.js';
import type { Axis, Visit, Zone } from './zone.js';

const AXES: readonly Axis[] = ['x', 'y', 'd'];
/** A cut is judged by how many of this many zones it would divide. */
const SAMPLE = 8;

interface Cut {
  readonly axis: Axis;
  readonly at: number;
}

/** The zones on one side of a cut, and the pivot if it lies there. */
interface Side {
  readonly zones: Zone[];
  readonly pivot?: Zone;
}

export function union(zones: readonly Zone[], effort: Effort): readonly Zone[] {
  if (zones.length <= 1) return zones;
  const united: Zone[] = [];
  unite(zones, undefined, united, effort);
  return united;
}

function unite(zones: readonly Zone[], given: Zone | undefined, out: Zone[], effort: Effort): void {
  if (zones.length === 0) return;
  effort.spend(zones.length);
  effort.hold(out.length);
  const around = hull(zones);
  if (zones.some((zone) => includes(zone, around))) return void out.push(around);
  const along = lineOf(around);
  if (along) {
    for (const [from, to] of rangesOf(zones, along))
      out.push(slice(around, along, from, to) as Zone);
    return;
  }
  const pivot = given ?? pick(zones, effort);
  const cut = bestCut(around, pivot, zones);
  const [low, high] = divide(zones, pivot, cut);
  const start = out.length;
  unite(low.zones, low.pivot, out, effort);
  const middle = out.length;
  unite(high.zones, high.pivot, out, effort);
  if (middle !== start + 1 || out.length !== start + 2) return;
  const [lower, upper] = halves(around, cut.axis, cut.at);
  if (includes(out[start], lower) && includes(out[middle], upper)) out.splice(start, 2, around);
}

/** Visits what the zones, which lie in `whole`, leave of it. True if the visit stopped it. */
export function complement(
  whole: Zone,
  zones: readonly Zone[],
  visit: Visit,
  effort: Effort,
  given?: Zone,
): boolean {
  effort.spend(zones.length + 1);
  if (zones.length === 0) return visit(whole);
  if (zones.some((zone) => includes(zone, whole))) return false;
  const along = lineOf(whole);
  if (along) {
    let next = -Infinity;
    for (const [from, to] of [...rangesOf(zones, along), [Infinity, Infinity]]) {
      const gap = slice(whole, along, next, from - 1);
      if (gap && visit(gap)) return true;
      next = to + 1;
    }
    return false;
  }
  const pivot = given ?? pick(zones, effort);
  const cut = bestCut(whole, pivot, zones);
  const [low, high] = divide(zones, pivot, cut);
  const [lower, upper] = halves(whole, cut.axis, cut.at);
  return (
    complement(lower, low.zones, visit, effort, low.pivot) ||
    complement(upper, high.zones, visit, effort, high.pivot)
  );
}

/** If the zone is a line, an axis that tells its intervals apart. */
function lineOf(zone: Zone): Axis | undefined {
  if (zone.x0 === zone.x1) return 'y';
  return zone.y0 === zone.y1 || zone.d0 === zone.d1 ? 'x' : undefined;
}

/** What the zones cover of an axis, in ascending ranges that do not touch. */
function rangesOf(zones: readonly Zone[], axis: Axis): [number, number][] {
  const ranges: [number, number][] = [];
  for (const zone of zones.toSorted((one, other) => least(one, axis) - least(other, axis))) {
    const last = ranges.at(-1);
    if (last && least(zone, axis) <= last[1] + 1) last[1] = Math.max(last[1], greatest(zone, axis));
    else ranges.push([least(zone, axis), greatest(zone, axis)]);
  }
  return ranges;
}

/** From the middle half, since zones often come in order. The same work gives the same pick. */
function pick(zones: readonly Zone[], effort: Effort): Zone {
  const random = (Math.imul(effort.spent, 0x9e3779b1) >>> 0) / 2 ** 32;
  return zones[Math.floor(zones.length * (0.25 + random / 2))];
}

/** An edge of the pivot that runs through `whole`, and through few of the zones. */
function bestCut(whole: Zone, pivot: Zone, zones: readonly Zone[]): Cut {
  const stride = Math.ceil(zones.length / SAMPLE);
  let best: Cut | undefined;
  let fewest = Infinity;
  for (const axis of AXES) {
    for (const at of [least(pivot, axis) - 1, greatest(pivot, axis)]) {
      if (at < least(whole, axis) || at >= greatest(whole, axis)) continue;
      let divided = 0;
      for (let index = 0; index < zones.length; index += stride) {
        if (least(zones[index], axis) <= at && at < greatest(zones[index], axis)) divided++;
      }
      if (divided === 0) return { axis, at };
      if (divided < fewest) [best, fewest] = [{ axis, at }, divided];
    }
  }
  return best as Cut;
}

function divide(zones: readonly Zone[], pivot: Zone, { axis, at }: Cut): [Side, Side] {
  const low: Zone[] = [];
  const high: Zone[] = [];
  for (const zone of zones) {
    if (greatest(zone, axis) <= at) low.push(zone);
    else if (least(zone, axis) > at) high.push(zone);
    else {
      const [lower, upper] = halves(zone, axis, at);
      low.push(lower);
      high.push(upper);
    }
  }
  const isLow = greatest(pivot, axis) <= at;
  return [
    { zones: low, pivot: isLow ? pivot : undefined },
    { zones: high, pivot: isLow ? undefined : pivot },
  ];
}
