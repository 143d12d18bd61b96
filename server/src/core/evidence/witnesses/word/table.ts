// Sets of intervals of the naturals that repeat in two ways: from a threshold on, moving the start
// by the period, or adding the period to the length, changes nothing. A finite table holds one.

import { has, highest, span } from '../finite/rows.js';
import type { Rows } from '../finite/rows.js';

export interface IntervalSet {
  readonly threshold: number;
  readonly period: number;
  /** Bit n of row x says whether [x, x + n] is in the set, for x and n below threshold + period. */
  readonly rows: readonly bigint[];
}

type Shape = Omit<IntervalSet, 'rows'>;

/** A table would need more points than can be held. */
export class TooWide extends Error {}

export const MAX_POINTS = 30_000;

export function sizeOf({ threshold, period }: IntervalSet): number {
  return threshold + period;
}

function indexIn({ threshold, period }: IntervalSet, value: number): number {
  return value < threshold ? value : threshold + ((value - threshold) % period);
}

export function contains(table: IntervalSet, start: number, steps: number): boolean {
  return has(table.rows[indexIn(table, start)], indexIn(table, steps));
}

/** The first `size` rows, each with its first `size` bits. */
export function corner(table: IntervalSet, size: number): readonly bigint[] {
  if (size === sizeOf(table)) return table.rows;
  if (size > MAX_POINTS) throw new TooWide();
  const { threshold, period } = table;
  const mask = span(0, size - 1);
  const shift = BigInt(threshold);
  const longer = table.rows.map((row) => {
    let tail = row >> shift;
    for (let width = period; width < size; width *= 2) tail |= tail << BigInt(width);
    return (row | (tail << shift)) & mask;
  });
  return Array.from({ length: size }, (_, start) => longer[indexIn(table, start)]);
}

/** The set as it is in the finite model on the first points. */
export function unfold(table: IntervalSet, points: number): Rows {
  const mask = span(0, points - 1);
  return corner(table, points).map((row, start) => (row << BigInt(start)) & mask);
}

/** The table that begins as the finite rows do. They must reach twice as far as it. */
export function fold(rows: Rows, threshold: number, period: number): IntervalSet {
  const size = threshold + period;
  return tableOf(
    rows.slice(0, size).map((row, start) => row >> BigInt(start)),
    threshold,
    period,
  );
}

/** A table with the least threshold that describes the same set. Surplus bits are ignored. */
export function tableOf(rows: readonly bigint[], threshold: number, period: number): IntervalSet {
  const [shift, mask] = [BigInt(period), span(0, threshold + period - 1)];
  const changes = rows.reduce((all, row) => all | (row ^ (row >> shift)), 0n);
  const lowest = highest(changes & span(0, threshold - 1)) + 1;
  let least = threshold;
  while (least > lowest && ((rows[least - 1] ^ rows[least - 1 + period]) & mask) === 0n) least--;
  const kept = span(0, least + period - 1);
  const isConstant = (row: bigint): boolean => (row & kept) === (rows[0] & 1n) * kept;
  if (least === 0 && rows.every(isConstant))
    return { threshold: 0, period: 1, rows: [rows[0] & 1n] };
  return { threshold: least, period, rows: rows.slice(0, least + period).map((row) => row & kept) };
}

/** A threshold and a period that suit all the tables. */
export function commonShape(...tables: readonly Shape[]): Shape {
  const divisor = (first: number, second: number): number =>
    second === 0 ? first : divisor(second, first % second);
  return {
    threshold: Math.max(...tables.map((table) => table.threshold)),
    period: tables.reduce((all, { period }) => (all * period) / divisor(all, period), 1),
  };
}

export function combine(
  left: IntervalSet,
  right: IntervalSet,
  join: (one: bigint, other: bigint) => bigint,
): IntervalSet {
  const { threshold, period } = commonShape(left, right);
  const others = corner(right, threshold + period);
  const rows = corner(left, threshold + period).map((row, start) => join(row, others[start]));
  return tableOf(rows, threshold, period);
}

export const both = (left: IntervalSet, right: IntervalSet): IntervalSet =>
  combine(left, right, (a, b) => a & b);
export const either = (left: IntervalSet, right: IntervalSet): IntervalSet =>
  combine(left, right, (a, b) => a | b);

export function complement(table: IntervalSet): IntervalSet {
  const mask = span(0, sizeOf(table) - 1);
  return { ...table, rows: table.rows.map((row) => row ^ mask) };
}

export function isEmpty(table: IntervalSet): boolean {
  return table.rows.every((row) => row === 0n);
}

export function atLeast(steps: number): IntervalSet {
  if (steps > MAX_POINTS) throw new TooWide();
  return {
    threshold: steps,
    period: 1,
    rows: new Array<bigint>(steps + 1).fill(span(steps, steps)),
  };
}

/** The greatest length in the set, which may be Infinity. */
export function longestIn(table: IntervalSet): number {
  const longest = highest(table.rows.reduce((all, row) => all | row, 0n));
  return longest >= table.threshold ? Infinity : longest;
}
