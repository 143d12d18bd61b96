// Finitely many points of a periodic model, in order: some turns of each loop, and some rounds
// through the colours of each dense block.

import { slotsIn } from './witness.js';
import type { IntervalKind, Part } from './witness.js';

export interface Sample {
  readonly part: number;
  /** Counted from the end at which the loop is attached; 0 outside loops. */
  readonly turn: number;
  readonly slot: number;
  /** Counts the sampled cells. */
  readonly cell: number;
  /** Absent on a single point. */
  readonly round?: number;
  /** Equal for two samples iff finitely many cells lie between them. */
  readonly stretch: number;
  /** Equal for two samples iff finitely many points lie between them. */
  readonly run: number;
}

export function samplesOf(
  parts: readonly Part[],
  turnsOf: (loop: Part) => number,
  rounds: number,
): Sample[] {
  const samples: Sample[] = [];
  let [firstSlot, cell, stretch, run] = [0, 0, 0, 0];
  const addTurn = (part: number, turn: number): void => {
    let slot = firstSlot;
    for (const content of parts[part].cells) {
      if (content === 'point') samples.push({ part, turn, slot, cell, stretch, run });
      else {
        for (let round = 0; round < rounds; round++) {
          for (let colour = 0; colour < content.colours; colour++) {
            samples.push({ part, turn, slot: slot + colour, cell, round, stretch, run: ++run });
          }
        }
        run++;
      }
      slot += slotsIn(content);
      cell++;
    }
  };
  parts.forEach((part, index) => {
    if (part.repeat === 'backwards' || parts[index - 1]?.repeat === 'forwards') {
      stretch++;
      run++;
    }
    const turns = part.repeat === 'once' ? 1 : turnsOf(part);
    for (let turn = 0; turn < turns; turn++) {
      addTurn(index, part.repeat === 'backwards' ? turns - 1 - turn : turn);
    }
    for (const content of part.cells) firstSlot += slotsIn(content);
  });
  return samples;
}

export function distanceBetween(from: Sample, to: Sample): number {
  return from.stretch === to.stretch ? to.cell - from.cell : Infinity;
}

export function lengthBetween(from: Sample, to: Sample): number {
  return from.run === to.run ? to.cell - from.cell : Infinity;
}

export function kindBetween(from: Sample, to: Sample, far: number): IntervalKind {
  if (from === to) return [from.slot];
  return [from.slot, to.slot, Math.min(far, distanceBetween(from, to))];
}
