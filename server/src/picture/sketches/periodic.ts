// Shows a periodic model by sample points: enough turns of each loop, and two rounds through the
// colours of each dense block, for every kind of interval to appear.

import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import { kindBetween, samplesOf } from '../../core/evidence/witnesses/periodic/samples.js';
import type { Sample } from '../../core/evidence/witnesses/periodic/samples.js';
import { hasOnlyPoints } from '../../core/evidence/witnesses/periodic/shape.js';
import type {
  IntervalKind,
  Part,
  PeriodicWitness,
} from '../../core/evidence/witnesses/periodic/witness.js';
import { counted, listed } from '../../core/kit/wording.js';
import type { LineSketch, Region } from '../sketch.js';

/** Two rounds show every pair of colours of a block in both orders. */
const ROUND_MARKS = ['₁', '₂'];
const ROUNDS = ROUND_MARKS.length;
const MOST_PHRASES = 7;

export function shownSamples(witness: PeriodicWitness): Sample[] {
  const { parts, far } = witness;
  const turns = isSeamless(witness) ? 1 : 2;
  return samplesOf(parts, (loop) => Math.ceil((far - 1) / loop.cells.length) + turns, ROUNDS);
}

/**
 * Whether the model is one loop in both directions, written as two whose slots have the same
 * letters. One turn of each then shows everything.
 */
function isSeamless({ parts, far, at, letters, same }: PeriodicWitness): boolean {
  if (far > 1 || same || parts.map((part) => part.repeat).join() !== 'backwards,forwards')
    return false;
  const period = parts[0].cells.length;
  if (!parts.every((part) => hasOnlyPoints(part) && part.cells.length === period)) return false;
  // A proper interval lies in the first loop, in the second, or across them.
  const hasAllCopies = (kinds: readonly IntervalKind[]): boolean => {
    const copies = new Map(
      kinds.map(([from, to]) => [
        `${from % period} ${to === undefined ? '' : to % period}`,
        to === undefined ? 2 : 3,
      ]),
    );
    return [...copies.values()].reduce((sum, count) => sum + count, 0) === kinds.length;
  };
  return (at.length === 1 || at[0] < at[1]) && Object.values(letters).every(hasAllCopies);
}

export function sketchPeriodic(witness: PeriodicWitness): LineSketch {
  const samples = shownSamples(witness);
  const points = labelsOf(witness, samples);
  const intervalsOf = intervalsByKind(samples, witness.far);
  const named = [...Object.entries(witness.letters), ['same', witness.same ?? []] as const];
  const lanes = named.map(([letter, kinds]) => ({
    letter,
    intervals: kinds.flatMap(intervalsOf).sort(([x, y], [u, v]) => x - u || y - v),
  }));
  return {
    shape: 'line',
    summary: summaryOf(witness),
    points,
    regions: regionsOf(witness, samples),
    lanes: lanes.filter((lane) => lane.intervals.length > 0),
    at: intervalsOf(witness.at)[0],
    notes: [...loopNotes(witness), ...blockNotes(samples, points)],
  };
}

function intervalsByKind(
  samples: readonly Sample[],
  far: number,
): (kind: IntervalKind) => readonly Interval[] {
  const bySlot: number[][] = [];
  samples.forEach(({ slot }, index) => (bySlot[slot] ??= []).push(index));
  return (kind) => {
    if (kind.length === 1) return bySlot[kind[0]].map((x) => [x, x]);
    const [from, to, distance] = kind;
    return bySlot[from].flatMap((x) =>
      bySlot[to]
        .filter((y) => x < y && kindBetween(samples[x], samples[y], far)[2] === distance)
        .map((y): Interval => [x, y]),
    );
  };
}

/** a to z, then aa. */
function kindName(colour: number): string {
  const letter = String.fromCharCode('a'.charCodeAt(0) + (colour % 26));
  return colour < 26 ? letter : kindName(Math.floor(colour / 26) - 1) + letter;
}

/** Cells are numbered, with a prime for each infinite leap; `3b₁` is of kind b in block 3. */
function labelsOf({ parts }: PeriodicWitness, samples: readonly Sample[]): string[] {
  // A stretch counts from its first cell outside a backward loop, or else from its last cell.
  const origins: Sample[] = [];
  const firstSlots: number[] = [];
  samples.forEach((sample) => {
    const origin = origins.at(sample.stretch);
    if (!origin || parts[origin.part].repeat === 'backwards') origins[sample.stretch] = sample;
    firstSlots[sample.cell] ??= sample.slot;
  });
  return samples.map(({ cell, stretch, round, slot }) => {
    const name = cell - origins[stretch].cell + "'".repeat(stretch - samples[0].stretch);
    if (round === undefined) return name;
    return name + kindName(slot - firstSlots[cell]) + ROUND_MARKS[round];
  });
}

function regionsOf({ parts }: PeriodicWitness, samples: readonly Sample[]): Region[] {
  const regions = new Map<string, Region>();
  samples.forEach(({ part, cell, round }, index) => {
    const { repeat } = parts[part];
    if (repeat === 'once' && round === undefined) return;
    const key = repeat === 'once' ? `block ${cell}` : `loop ${part}`;
    const kind = ({ once: 'dense', forwards: 'repeats-right', backwards: 'repeats-left' } as const)[
      repeat
    ];
    regions.set(key, { from: regions.get(key)?.from ?? index, to: index, kind });
  });
  return [...regions.values()];
}

function summaryOf(witness: PeriodicWitness): string {
  const { parts } = witness;
  if (isSeamless(witness)) {
    return `a loop of ${counted(parts[0].cells.length, 'point')} without beginning or end`;
  }
  const phrases = parts.flatMap(runsOf).map(describePart);
  if (phrases.length <= MOST_PHRASES) return phrases.join(', then ');
  return [...phrases.slice(0, 3), `${phrases.length - 4} more parts`, phrases.at(-1)].join(
    ', then ',
  );
}

/** A part that stands once, cut wherever points give way to blocks or blocks to points. */
function runsOf(part: Part): Part[] {
  const { repeat, cells } = part;
  if (repeat !== 'once') return [part];
  const starts = [...cells.keys()].filter(
    (index) => index === 0 || (cells[index] === 'point') !== (cells[index - 1] === 'point'),
  );
  return starts.map((start, run) => ({ repeat, cells: cells.slice(start, starts[run + 1]) }));
}

function describePart({ repeat, cells }: Part): string {
  const points = cells.filter((cell) => cell === 'point').length;
  const contents = listed([
    ...(points > 0 ? [counted(points, 'point')] : []),
    ...(points < cells.length ? [counted(cells.length - points, 'dense block')] : []),
  ]);
  if (repeat === 'once') return contents;
  return `a loop of ${contents} ${repeat === 'forwards' ? 'without end' : 'without beginning'}`;
}

function loopNotes(witness: PeriodicWitness): string[] {
  const { parts, far } = witness;
  if (parts.every((part) => part.repeat === 'once')) return [];
  const unit = parts.every(hasOnlyPoints) ? 'step' : 'cell';
  const rule = "An interval's letters stay the same when an end moves by whole turns of its loop";
  if (far === 1) return [`${rule}.`];
  return [`${rule}, if its length stays the same or stays at least ${counted(far, unit)}.`];
}

function blockNotes(samples: readonly Sample[], labels: readonly string[]): string[] {
  const example = samples.findIndex((sample) => sample.round !== undefined);
  if (example < 0) return [];
  const { cell, slot } = samples[example];
  const twin = samples.findLastIndex((sample) => sample.cell === cell && sample.slot === slot);
  const pair = `${labels[example]} and ${labels[twin]}`;
  const notes = [`${pair} stand for any two points of kind a in one dense block.`];
  if (samples.some((one, index) => samples[index + ROUNDS]?.cell === one.cell)) {
    notes.push(
      'Between any two points of a block lie points of each of its kinds: a, b and so on.',
    );
  }
  return notes;
}
