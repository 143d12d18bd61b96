// Zones: sets of intervals given by bounds on their start, their end and their length. Their cost does
// not depend on the size of the numbers. Every bound of a zone is tight, and no zone is empty.

import type { Interval } from '../../../evidence/witnesses/confirmation.js';

/** Least and greatest start, least and greatest end, least and greatest length. */
export type Zone = readonly [number, number, number, number, number, number];

export const LEAST_START = 0;
export const GREATEST_START = 1;
export const LEAST_END = 2;
export const GREATEST_END = 3;
export const LEAST_LENGTH = 4;
export const GREATEST_LENGTH = 5;

function tightened(bounds: readonly number[]): Zone | undefined {
  const zone: Zone = [
    Math.max(bounds[LEAST_START], bounds[LEAST_END] - bounds[GREATEST_LENGTH]),
    Math.min(bounds[GREATEST_START], bounds[GREATEST_END] - bounds[LEAST_LENGTH]),
    Math.max(bounds[LEAST_END], bounds[LEAST_START] + bounds[LEAST_LENGTH]),
    Math.min(bounds[GREATEST_END], bounds[GREATEST_START] + bounds[GREATEST_LENGTH]),
    Math.max(bounds[LEAST_LENGTH], bounds[LEAST_END] - bounds[GREATEST_START]),
    Math.min(bounds[GREATEST_LENGTH], bounds[GREATEST_END] - bounds[LEAST_START]),
  ];
  return isEmptyOnItsFace(zone) ? undefined : zone;
}

function isEmptyOnItsFace(zone: Zone): boolean {
  return zone[0] > zone[1] || zone[2] > zone[3] || zone[4] > zone[5];
}

export function zoneOf([x, y]: Interval): Zone {
  return [x, x, y, y, y - x, y - x];
}

/** Intervals of one length that start at consecutive points make one zone. */
export function zonesOf(intervals: readonly Interval[]): Zone[] {
  const zones: Zone[] = [];
  for (const [x, y] of intervals.toSorted(([x, y], [u, v]) => y - x - (v - u) || x - u)) {
    const run = zones.at(-1);
    if (run?.[LEAST_LENGTH] === y - x && run[GREATEST_START] === x - 1) {
      zones[zones.length - 1] = [run[LEAST_START], x, run[LEAST_END], y, y - x, y - x];
    } else zones.push(zoneOf([x, y]));
  }
  return zones;
}

/** The part of a zone within one more bound; `side` is one of the constants above. */
export function bounded(zone: Zone, side: number, bound: number): Zone | undefined {
  const stricter = side % 2 === 0 ? bound > zone[side] : bound < zone[side];
  return stricter ? tightened(zone.with(side, bound)) : zone;
}

/** The part of a zone within two bounds; `side` is one of the `LEAST` constants. */
export function between(
  zone: Zone,
  side: number,
  least: number,
  greatest: number,
): Zone | undefined {
  const part = bounded(zone, side, least);
  return part && bounded(part, side + 1, greatest);
}

export function intersection(first: Zone, second: Zone): Zone | undefined {
  for (let side = 0; side < 6; side += 2) {
    if (first[side] > second[side + 1] || second[side] > first[side + 1]) return undefined;
  }
  return tightened(
    first.map((bound, side) => (side % 2 === 0 ? Math.max : Math.min)(bound, second[side])),
  );
}

export function includes(outer: Zone, inner: Zone): boolean {
  for (let side = 0; side < 6; side += 2) {
    if (inner[side] < outer[side] || inner[side + 1] > outer[side + 1]) return false;
  }
  return true;
}

/** The zones with a hole cut out of them. */
export function without(zones: readonly Zone[], hole: Zone): Zone[] {
  const pieces: Zone[] = [];
  for (const zone of zones) {
    if (!intersection(zone, hole)) {
      pieces.push(zone);
      continue;
    }
    let rest: Zone | undefined = zone;
    for (let side = 0; side < 6 && rest; side++) {
      if (!Number.isFinite(hole[side])) continue;
      const outside = bounded(rest, side ^ 1, hole[side] + (side % 2 === 0 ? -1 : 1));
      if (outside) pieces.push(outside);
      rest = bounded(rest, side, hole[side]);
    }
  }
  return pieces;
}

/** Adds a zone to a union, keeping no zone that lies within another. */
export function joined(zones: Zone[], added: Zone): Zone[] {
  if (zones.some((zone) => includes(zone, added))) return zones;
  const kept = zones.filter((zone) => !includes(added, zone));
  kept.push(added);
  return kept;
}

/** The first intervals of a zone, by start and then by end; a side without a bound starts anywhere. */
export function cornersOf(zone: Zone, count: number): Interval[] {
  const corners: Interval[] = [];
  const firstStart = [zone[LEAST_START], zone[GREATEST_START], 0].find(Number.isFinite) ?? 0;
  for (let x = firstStart; x <= zone[GREATEST_START] && corners.length < count; x++) {
    const lastEnd = Math.min(zone[GREATEST_END], x + zone[GREATEST_LENGTH]);
    let y = Math.max(zone[LEAST_END], x + zone[LEAST_LENGTH]);
    for (; y <= lastEnd && corners.length < count; y++) corners.push([x, y]);
  }
  return corners;
}
