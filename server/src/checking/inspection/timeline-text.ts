// Writes a finite model as a `timeline` that lowers to the same model again.

import type { SatisfiabilityTask } from '../../core/contract/task.js';
import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import { intervalsOf } from '../../core/evidence/witnesses/finite/witness.js';
import type { FiniteWitness } from '../../core/evidence/witnesses/finite/witness.js';
import { gapsOf, joinedRuns } from '../../core/evidence/witnesses/sparse/facts.js';
import { listed } from '../../core/evidence/witnesses/sparse/witness.js';
import type { Region, SparseWitness } from '../../core/evidence/witnesses/sparse/witness.js';
import type { Counterexample, Witness } from '../../core/evidence/witnesses/witness.js';
import type { DeclaredSignal } from '../../language/lowered.js';
import { runsOf } from '../../picture/sketches/finite.js';

export type Line = FiniteWitness | SparseWitness;

/** Such as `dose`, `mode = run` or `same`, with its intervals. */
export interface Row {
  readonly name: string;
  readonly intervals: readonly Interval[];
}

export interface Vocabulary {
  readonly task: SatisfiabilityTask;
  readonly signals?: readonly DeclaredSignal[];
}

const INTERVALS_IN_A_ROW = 6;
/** A region with more intervals than this is not written out. */
const MOST_INTERVALS = 20_000;

export function isLine(witness: Witness | Counterexample): witness is Line {
  return witness.kind === 'finite' || witness.kind === 'sparse';
}

/** Each point with the next one of its class. */
function linksOf(classes: readonly number[]): Interval[] {
  const latest = new Map<number, number>();
  return classes.flatMap((name, point): Interval[] => {
    const earlier = latest.get(name);
    latest.set(name, point);
    return earlier === undefined ? [] : [[earlier, point]];
  });
}

function intervalsIn({ start, end, length }: Region, shortest: number): Interval[] | undefined {
  const least = Math.max(length[0], shortest);
  const intervals: Interval[] = [];
  const last = Math.min(start[1], end[1] - least);
  for (let x = Math.max(start[0], end[0] - length[1]); x <= last && least <= length[1]; x++) {
    for (let y = Math.max(end[0], x + least); y <= Math.min(end[1], x + length[1]); y++) {
      if (intervals.push([x, y]) > MOST_INTERVALS) return undefined;
    }
  }
  return intervals;
}

function occurrencesOf(model: Line, name: string, strict: boolean): Interval[] | undefined {
  if (model.kind === 'finite') return [...intervalsOf(model, name)];
  const regions = listed(model.regions, name).map((one) => intervalsIn(one, Number(strict)));
  if (regions.includes(undefined)) return undefined;
  return [...listed(model.letters, name), ...(regions.flat() as Interval[])];
}

/** The run [x, y] has the points x .. y - 1. */
function pointsOf(model: Line, name: string): Interval[] {
  if (model.kind === 'sparse') return joinedRuns(listed(model.signals, name));
  return runsOf(name, model.word ?? []).map(([x, y]) => [x, y + 1]);
}

function signalRows(model: Line, { name, min }: DeclaredSignal, names: readonly string[]): Row[] {
  const rowOf = (label: string, runs: readonly Interval[]): Row => {
    const cut = runs.map(([x, y]): Interval => [x, Math.min(y, model.points - 1)]);
    return { name: label, intervals: joinedRuns(cut) };
  };
  if (min === undefined) {
    const own = names.filter((one) => one === name || one.startsWith(`${name} = `));
    return own.map((one) => rowOf(one, pointsOf(model, one)));
  }
  // A range has the least value that the thresholds which it reaches allow.
  const prefix = `${name} >= `;
  const steps = names.flatMap((one) =>
    one.startsWith(prefix) ? Number(one.slice(prefix.length)) : [],
  );
  const values = [min, ...steps.sort((one, other) => one - other)];
  return values.map((value, index) => {
    const below = index === 0 ? [] : gapsOf(pointsOf(model, prefix + value), model.points);
    const above = pointsOf(model, prefix + values[index + 1]);
    return rowOf(`${name} = ${value}`, gapsOf(joinedRuns([...below, ...above]), model.points));
  });
}

/** Nothing if a letter holds on too many intervals to list. */
export function rowsOf(model: Line, { task, signals = [] }: Vocabulary): Row[] | undefined {
  const { strict, valuation } = task.semantics;
  const mentioned = task.table.nodes.flatMap((node) =>
    node.kind === 'letter' || node.kind === 'signal' ? node.name : [],
  );
  const names = [...new Set(mentioned)];
  const declared = new Set(signals.map(({ name }) => name));
  const rows: Row[] = [];
  for (const name of names.filter((one) => !declared.has(one.split(' ')[0]))) {
    const intervals =
      valuation === 'free'
        ? occurrencesOf(model, name, strict)
        : pointsOf(model, name).map(([x, y]): Interval => [x, y - 1]);
    if (!intervals) return undefined;
    rows.push({ name, intervals });
  }
  rows.push(...signals.flatMap((signal) => signalRows(model, signal, names)));
  const same = model.kind === 'finite' ? linksOf(model.classes ?? []) : (model.same ?? []);
  // A row with no interval says that its letter is not forgotten. A value needs no such row.
  const kept = rows.filter(({ name, intervals }) => intervals.length > 0 || !name.includes(' '));
  return same.length > 0 ? [...kept, { name: 'same', intervals: same }] : kept;
}

function linesOf({ name, intervals }: Row): string[] {
  const written = intervals.map(([x, y]) => `[${x}, ${y}]`);
  const lines: string[] = [];
  for (let first = 0; first < written.length; first += INTERVALS_IN_A_ROW) {
    lines.push(`  ${name} ${written.slice(first, first + INTERVALS_IN_A_ROW).join(', ')}`);
  }
  return lines.length > 0 ? lines : [`  ${name} []`];
}

export function timelineText(name: string, points: number, rows: readonly Row[]): string {
  const head = `timeline ${name} from 0 to ${points - 1}`;
  return rows.length > 0 ? [`${head} {`, ...rows.flatMap(linesOf), '}'].join('\n') : `${head} {}`;
}
