// A zone is the set of intervals [x,y] whose start x, end y and length d lie within bounds. Allen's
// relations, deadlines and chops map zones to zones, so the cost of a truth set follows the number
// of its zones and not the number of points. Every zone is tight: each bound is reached.

import type { Interval } from '../confirmation.js';

export interface Zone {
  readonly x0: number;
  readonly x1: number;
  readonly y0: number;
  readonly y1: number;
  readonly d0: number;
  readonly d1: number;
}

export type Axis = 'x' | 'y' | 'd';

/** Is shown zones one by one, and returns true to stop. */
export type Visit = (zone: Zone) => boolean;

/** Nothing if no interval is within the bounds. */
export function zoneOf(
  x0: number,
  x1: number,
  y0: number,
  y1: number,
  d0: number,
  d1: number,
): Zone | undefined {
  const firstX = Math.max(x0, y0 - d1);
  const lastX = Math.min(x1, y1 - d0);
  if (firstX > lastX || y0 > y1 || d0 > d1) return undefined;
  return {
    x0: firstX,
    x1: lastX,
    y0: Math.max(y0, x0 + d0),
    y1: Math.min(y1, x1 + d1),
    d0: Math.max(d0, y0 - x1),
    d1: Math.min(d1, y1 - x0),
  };
}

/** The zone of one interval. */
export function cell(x: number, y: number): Zone {
  return { x0: x, x1: x, y0: y, y1: y, d0: y - x, d1: y - x };
}

export function isCell(zone: Zone): boolean {
  return zone.x0 === zone.x1 && zone.y0 === zone.y1;
}

/** The intervals between two points that have at least a given length. */
export function between(first: number, last: number, shortest: number): Zone | undefined {
  return zoneOf(first, last, first, last, shortest, last - first);
}

export function meet(one: Zone, other: Zone): Zone | undefined {
  return zoneOf(
    Math.max(one.x0, other.x0),
    Math.min(one.x1, other.x1),
    Math.max(one.y0, other.y0),
    Math.min(one.y1, other.y1),
    Math.max(one.d0, other.d0),
    Math.min(one.d1, other.d1),
  );
}

export function includes(outer: Zone, inner: Zone): boolean {
  return (
    outer.x0 <= inner.x0 &&
    inner.x1 <= outer.x1 &&
    outer.y0 <= inner.y0 &&
    inner.y1 <= outer.y1 &&
    outer.d0 <= inner.d0 &&
    inner.d1 <= outer.d1
  );
}

/** The least zone around some zones, of which there is at least one. */
export function hull(zones: readonly Zone[]): Zone {
  let { x0, x1, y0, y1, d0, d1 } = zones[0];
  for (const zone of zones) {
    if (zone.x0 < x0) x0 = zone.x0;
    if (zone.x1 > x1) x1 = zone.x1;
    if (zone.y0 < y0) y0 = zone.y0;
    if (zone.y1 > y1) y1 = zone.y1;
    if (zone.d0 < d0) d0 = zone.d0;
    if (zone.d1 > d1) d1 = zone.d1;
  }
  return { x0, x1, y0, y1, d0, d1 };
}

export function least(zone: Zone, axis: Axis): number {
  return axis === 'x' ? zone.x0 : axis === 'y' ? zone.y0 : zone.d0;
}

export function greatest(zone: Zone, axis: Axis): number {
  return axis === 'x' ? zone.x1 : axis === 'y' ? zone.y1 : zone.d1;
}

/** The part of a zone in which one coordinate lies from `from` to `to`. */
export function slice(zone: Zone, axis: Axis, from: number, to: number): Zone | undefined {
  const { x0, x1, y0, y1, d0, d1 } = zone;
  if (axis === 'x') return zoneOf(Math.max(x0, from), Math.min(x1, to), y0, y1, d0, d1);
  if (axis === 'y') return zoneOf(x0, x1, Math.max(y0, from), Math.min(y1, to), d0, d1);
  return zoneOf(x0, x1, y0, y1, Math.max(d0, from), Math.min(d1, to));
}

/** The parts up to `at` and after it. The cut must leave something on both sides. */
export function halves(zone: Zone, axis: Axis, at: number): [Zone, Zone] {
  return [slice(zone, axis, -Infinity, at) as Zone, slice(zone, axis, at + 1, Infinity) as Zone];
}

/** How many intervals it has: a rectangle less two corners. Rounded beyond 2^53. */
export function sizeOf({ x0, x1, y0, y1, d0, d1 }: Zone): number {
  const [long, short] = [y1 - x0 - d1, d0 - (y0 - x1)];
  const rectangle = (x1 - x0 + 1) * (y1 - y0 + 1);
  if (rectangle < 2 ** 52) return rectangle - (long * (long + 1) + short * (short + 1)) / 2;
  const corner = (side: number): bigint => (BigInt(side) * BigInt(side + 1)) / 2n;
  return Number(BigInt(x1 - x0 + 1) * BigInt(y1 - y0 + 1) - corner(long) - corner(short));
}

/** A linear function is least and greatest on a zone at one of these. */
export function cornersOf({ x0, x1, y0, y1, d0, d1 }: Zone): Interval[] {
  return [
    [x0, y0],
    [x0, x0 + d1],
    [y1 - d1, y1],
    [x1, y1],
    [x1, x1 + d0],
    [y0 - d0, y0],
  ];
}

/** The first few intervals of disjoint zones, by start and then by end. */
export function firstIntervals(zones: readonly Zone[], count: number): Interval[] {
  const found: Interval[] = [];
  for (const zone of zones.toSorted((a, b) => a.x0 - b.x0 || a.y0 - b.y0).slice(0, count)) {
    const enough = found.length + count;
    for (let x = zone.x0; x <= zone.x1 && found.length < enough; x++) {
      const last = Math.min(zone.y1, x + zone.d1);
      for (let y = Math.max(zone.y0, x + zone.d0); y <= last && found.length < enough; y++) {
        found.push([x, y]);
      }
    }
  }
  return found.sort((a, b) => a[0] - b[0] || a[1] - b[1]).slice(0, count);
}
