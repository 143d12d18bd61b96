// A finite window that shows everything about the infinite model at one resolution. Let two tables
// depend only on an interval's class. Cutting a turn out of a stretch of loop that stays at least
// 2 far + period long changes neither the class of an interval nor the classes that a third point
// forms with its ends. So each interval behaves as a "typical" one, whose ends lie at most
// 3 far + 4 periods into a loop, and whose third points need go only far + period further.

import { distanceBetween, samplesOf } from './samples.js';
import type { Sample } from './samples.js';
import { slotsIn } from './witness.js';
import type { Part } from './witness.js';

/** How finely intervals are told apart. It refines the kinds of the witness. */
export interface Resolution {
  /** The turns that begin within this many cells of where a loop is attached are all different. */
  readonly settling: number;
  /** Later turns are alike if they are this many turns apart. */
  readonly stride: number;
  /** Distances from this one on are alike. */
  readonly far: number;
}

/** A truth value, 0 or 1, for each class of intervals. */
export type ClassTruths = Uint8Array;

/** In a block, rounds 0, 2 and 4 have every colour before, between and after the two ends. */
const ROUNDS = 5;
const START_ROUND = 1;
const END_ROUND = 3;

function turnsOf(
  { cells }: Part,
  { settling, stride, far }: Resolution,
): Record<'settled' | 'typical' | 'all', number> {
  const turnsFor = (count: number): number => Math.ceil(count / cells.length);
  const settled = turnsFor(settling);
  const typical = settled + turnsFor(3 * far) + 4 * stride;
  return { settled, typical, all: typical + turnsFor(far) + stride };
}

export function windowSize(parts: readonly Part[], resolution: Resolution): number {
  let size = 0;
  for (const part of parts) {
    const turns = part.repeat === 'once' ? 1 : turnsOf(part, resolution).all;
    for (const cell of part.cells) size += turns * slotsIn(cell) * (cell === 'point' ? 1 : ROUNDS);
  }
  return size;
}

export class SampleWindow {
  readonly samples: readonly Sample[];
  /** One interval of each class. */
  readonly examples: (readonly [Sample, Sample])[] = [];
  /** The words of one line of bits. */
  readonly words: number;
  private readonly classes: Int32Array;
  private readonly classByKey = new Map<number, number>();
  private readonly settledTurns: readonly number[];
  private readonly slots: number;
  private readonly places: number;
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];

  constructor(
    parts: readonly Part[],
    readonly resolution: Resolution,
  ) {
    const turns = parts.map((part) => turnsOf(part, resolution));
    this.samples = samplesOf(parts, (loop) => turnsOf(loop, resolution).all, ROUNDS);
    this.settledTurns = turns.map(({ settled }) => settled);
    this.slots = 1 + Math.max(...this.samples.map(({ slot }) => slot));
    this.places = this.slots * (resolution.settling + resolution.stride);
    this.words = Math.ceil(this.samples.length / 32);
    this.samples.forEach(({ part, turn, round }, index) => {
      if (turn >= turns[part].typical) return;
      if ((round ?? START_ROUND) === START_ROUND) this.starts.push(index);
      if ((round ?? END_ROUND) === END_ROUND) this.ends.push(index);
    });
    this.classes = this.classify();
  }

  /** The two samples may come from any one list of samples of the model. */
  classOf(from: Sample, to: Sample): number {
    return this.classByKey.get(this.keyOf(from, to)) ?? -1;
  }

  /** The table of a property of sample intervals, if all typical ones of each class agree on it. */
  tabulate(holds: (x: number, y: number) => boolean): ClassTruths | undefined {
    const seen = new Uint8Array(this.examples.length);
    const size = this.samples.length;
    for (const x of this.starts) {
      seen[this.classes[x * size + x]] |= holds(x, x) ? 1 : 2;
      for (const y of this.ends) {
        if (y > x) seen[this.classes[x * size + y]] |= holds(x, y) ? 1 : 2;
      }
    }
    return seen.includes(3) ? undefined : seen.map((both) => both & 1);
  }

  /** For each sample, as bits, the other ends of the table's intervals that start or end there. */
  linesOf(table: ClassTruths, side: 'start' | 'end'): Uint32Array {
    const { classes, words } = this;
    const size = this.samples.length;
    const lines = new Uint32Array(size * words);
    for (let x = 0; x < size; x++) {
      for (let y = x; y < size; y++) {
        if (!table[classes[x * size + y]]) continue;
        if (side === 'start') lines[x * words + (y >> 5)] |= 1 << y;
        else lines[y * words + (x >> 5)] |= 1 << x;
      }
    }
    return lines;
  }

  private classify(): Int32Array {
    const { samples, classByKey, examples } = this;
    const classes = new Int32Array(samples.length ** 2);
    for (let x = 0; x < samples.length; x++) {
      for (let y = x; y < samples.length; y++) {
        const key = this.keyOf(samples[x], samples[y]);
        let found = classByKey.get(key);
        if (found === undefined) {
          classByKey.set(key, (found = examples.push([samples[x], samples[y]]) - 1));
        }
        classes[x * samples.length + y] = found;
      }
    }
    return classes;
  }

  private keyOf(from: Sample, to: Sample): number {
    const { far } = this.resolution;
    const distance = from === to ? far + 1 : Math.min(far, distanceBetween(from, to));
    return (distance * this.places + this.placeOf(from)) * this.places + this.placeOf(to);
  }

  private placeOf({ part, turn, slot }: Sample): number {
    const settled = this.settledTurns[part];
    const folded = turn < settled ? turn : settled + ((turn - settled) % this.resolution.stride);
    return folded * this.slots + slot;
  }
}
