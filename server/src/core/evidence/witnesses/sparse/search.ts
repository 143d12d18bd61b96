// Finds single intervals of a truth set without listing it, by asking about ever smaller zones.

import type { Interval } from '../confirmation.js';
import type { Truth } from './truth.js';
import { greatest, least, slice } from './zone.js';
import type { Axis, Zone } from './zone.js';

/**
 * The part of the zone in which a coordinate has the least value (or, with `order` -1, the
 * greatest) at which the set holds. The ranges asked about double, so a near answer is cheap.
 */
export function extreme(truth: Truth, zone: Zone, axis: Axis, order: 1 | -1 = 1): Zone | undefined {
  const [origin, width] = [
    order === 1 ? least(zone, axis) : greatest(zone, axis),
    greatest(zone, axis) - least(zone, axis),
  ];
  const part = (from: number, to: number): Zone =>
    (order === 1
      ? slice(zone, axis, origin + from, origin + to)
      : slice(zone, axis, origin - to, origin - from)) as Zone;
  let [low, high] = [0, 0];
  while (!truth.some(part(low, high))) {
    if (high === width) return undefined;
    [low, high] = [high + 1, Math.min(width, 8 * high + 8)];
  }
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (truth.some(part(low, middle))) high = middle;
    else low = middle + 1;
  }
  return part(low, low);
}

/** By start, and then by end. */
export function firstInterval(truth: Truth, zone: Zone): Interval | undefined {
  if (truth.holds(zone.x0, zone.y0)) return [zone.x0, zone.y0];
  const row = truth.some(zone) ? extreme(truth, zone, 'x') : undefined;
  const first = row && extreme(truth, row, 'y');
  return first && [first.x0, first.y0];
}
