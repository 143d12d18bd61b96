// Shows a periodic model by sample points: enough turns of each loop, and two rounds through the
// colours of each dense block, for every kind of interval to appear.

import type { Formula } from '../../core/logic/formula.js';
import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import { PeriodicEvaluator } from '../../core/evidence/witnesses/periodic/evaluate.js';
import { kindBetween, samplesOf } from '../../core/evidence/witnesses/periodic/samples.js';
import type { Sample } from '../../core/evidence/witnesses/periodic/samples.js';
import { hasOnlyPoints } from '../../core/evidence/witnesses/periodic/shape.js';
import type {
  IntervalKind,
  Part,
  PeriodicWitness,
} from '../../core/evidence/witnesses/periodic/witness.js';
import type { Problem } from '../../core/contract/problem.js';
import { counted, listed } from '../../core/kit/wording.js';
import type { LineSketch, Region } from '../sketch.js';

const ROUNDS = 2;

function shownSamples({ parts, far }: PeriodicWitness): Sample[] {
  return samplesOf(parts, (loop) => Math.ceil((far - 1) / loop.cells.length) + 2, ROUNDS);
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
    summary: witness.parts.map(describePart).join(', then '),
    points,
    regions: regionsOf(witness, samples),
    lanes: lanes.filter((lane) => lane.intervals.length > 0),
    at: intervalsOf(witness.at)[0],
    notes: [...loopNotes(witness), ...blockNotes(samples, points)],
  };
}

/** The truth of a formula on an interval of the sketch's points, if it can be evaluated. */
export function truthInPeriodic(
  witness: PeriodicWitness,
  problem: Problem,
): (formula: Formula, interval: Interval) => boolean | undefined {
  const samples = shownSamples(witness);
  const evaluator = new PeriodicEvaluator(witness, problem.strict);
  return (formula, [x, y]) =>
    x <= y && samples[x] && samples[y] ? evaluator.holds(formula, samples[x], samples[y]) : false;
}

function intervalsByKind(
  samples: readonly Sample[],
  far: number,
): (kind: IntervalKind) => readonly Interval[] {
  const byKind = new Map<string, Interval[]>();
  for (let x = 0; x < samples.length; x++) {
    for (let y = x; y < samples.length; y++) {
      const key = kindBetween(samples[x], samples[y], far).join();
      if (!byKind.has(key)) byKind.set(key, []);
      byKind.get(key)?.push([x, y]);
    }
  }
  return (kind) => byKind.get(kind.join()) ?? [];
}

/** Cells are numbered, with a prime for each infinite leap; `3.1` is a point of block 3. */
function labelsOf({ parts }: PeriodicWitness, samples: readonly Sample[]): string[] {
  return samples.map((sample, index) => {
    const stretch = samples.filter((other) => other.stretch === sample.stretch);
    const origin = stretch.find((other) => parts[other.part].repeat !== 'backwards');
    const number = sample.cell - (origin ?? stretch[stretch.length - 1]).cell;
    const name = number + "'".repeat(sample.stretch - samples[0].stretch);
    if (sample.round === undefined) return name;
    return `${name}.${index + 1 - samples.findIndex((other) => other.cell === sample.cell)}`;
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

function describePart({ repeat, cells }: Part): string {
  const points = cells.filter((cell) => cell === 'point').length;
  const contents = listed([
    ...(points > 0 ? [counted(points, 'point')] : []),
    ...(points < cells.length ? [counted(cells.length - points, 'dense block')] : []),
  ]);
  if (repeat === 'once') return contents;
  return `a loop of ${contents} ${repeat === 'forwards' ? 'without end' : 'without beginning'}`;
}

function loopNotes({ parts, far }: PeriodicWitness): string[] {
  if (parts.every((part) => part.repeat === 'once')) return [];
  const unit = parts.every(hasOnlyPoints) ? 'step' : 'cell';
  const rule = "An interval's letters stay the same when an end moves by whole turns of its loop";
  if (far === 1) return [`${rule}.`];
  return [`${rule}, if its length stays the same or stays at least ${counted(far, unit)}.`];
}

function blockNotes(samples: readonly Sample[], labels: readonly string[]): string[] {
  const example = samples.findIndex((sample) => sample.round !== undefined);
  if (example < 0) return [];
  const notes = [`${labels[example]} and the like stand for all the points of a dense block.`];
  const coloursAt = (cell: number): number =>
    samples.filter((sample) => sample.cell === cell).length / ROUNDS;
  if (samples.some(({ cell }) => coloursAt(cell) > 1)) {
    notes.push('A block shows each of its colours twice, in turn. Every colour is dense in it.');
  }
  return notes;
}
