// Turns a solution on a layout into the simplest kind of witness that can hold it.

import type { Interval } from '../../../../evidence/witnesses/confirmation.js';
import type { FiniteWitness } from '../../../../evidence/witnesses/finite/witness.js';
import type { Cell, IntervalKind, Part } from '../../../../evidence/witnesses/periodic/witness.js';
import type { Witness } from '../../../../evidence/witnesses/witness.js';
import { TRUE } from '../../../../kit/sat/solver.js';
import type { Search } from '../../../../contract/work.js';
import type { LineEncoding } from './line-encoding.js';
import { labelsOf, tidied } from './solution.js';
import type { Labels } from './solution.js';

export function* lineWitness(encoding: LineEncoding): Search<Witness> {
  const { cellLiterals, unrolling } = encoding;
  const optionals = cellLiterals.filter((literal) => literal !== TRUE);
  const assignment = yield* tidied(encoding, optionals);
  const { parts, slots } = keptParts(encoding, cellLiterals.map(assignment));
  const labels = <Kind>(write: (kind: IntervalKind) => Kind): Labels<Kind> =>
    labelsOf(encoding, assignment, (kind) => {
      const { from, to, distance, longest } = unrolling.kinds[kind];
      const [start, end] = [slots[from.slot], slots[to.slot]];
      if (start === undefined || end === undefined) return undefined;
      return write(longest === 0 ? [start] : [start, end, distance]);
    });
  const { far } = unrolling.layout;
  if (parts.some((part) => part.repeat !== 'once')) {
    return { kind: 'periodic', parts, far, ...labels((kind) => kind) };
  }
  const cells = parts.flatMap((part) => part.cells);
  if (cells.every((cell) => cell === 'point')) {
    const intervals = labels((kind): Interval => [kind[0], kind[1] ?? kind[0]]);
    return finiteWitness(cells.length, intervals);
  }
  // Cells may have been left out, so without loops a distance says only whether two cells differ.
  const kinds = labels((kind): IntervalKind =>
    kind.length === 1 ? kind : [kind[0], kind[1], Math.min(kind[2], 1)],
  );
  return { kind: 'periodic', parts: [{ repeat: 'once', cells }], far: 1, ...kinds };
}

/** The parts without the cells that were left out, and the new number of each slot that stays. */
function keptParts(
  { unrolling }: LineEncoding,
  kept: readonly boolean[],
): { parts: Part[]; slots: (number | undefined)[] } {
  const slots: (number | undefined)[] = [];
  let [cellCount, slotCount] = [0, 0];
  const parts = unrolling.layout.parts.map(({ repeat, cells }) => ({
    repeat,
    cells: cells.flatMap(({ colours }): Cell[] => {
      const isKept = kept[cellCount++];
      for (let slot = 0; slot < (colours || 1); slot++)
        slots.push(isKept ? slotCount++ : undefined);
      if (!isKept) return [];
      return [colours === 0 ? 'point' : { colours }];
    }),
  }));
  return { parts: parts.filter((part) => part.cells.length > 0), slots };
}

function finiteWitness(points: number, { at, letters, same }: Labels<Interval>): FiniteWitness {
  const classes = Array.from({ length: points }, (_, point) => point);
  for (const [x, y] of same ?? []) classes[y] = Math.min(classes[y], x);
  return { kind: 'finite', points, at, letters, ...(same && { classes }), smallest: false };
}
