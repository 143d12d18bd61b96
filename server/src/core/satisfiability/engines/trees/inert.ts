// Finds the boxes that say nothing of the point at which an interval ends, not even through letters
// that they share with other boxes. Labels that obey them once obey them towards every point, so
// the game need not remember which ancestors had them.

import { setOf } from '../../../logic/promise-circuits.js';
import type { Circuit, PointType } from '../../../logic/promise-circuits.js';
import type { Promises } from '../../../logic/promises.js';

export function inertBoxes({ list }: Promises): PointType {
  const boxes = [...list.keys()].filter((bit) => list[bit].kind === 'every');
  const conjuncts = boxes.map((bit) => conjunctsOf(list[bit].body));

  // Gates are linked to their inputs and to their letters, and the links run both ways.
  const links = new Map<Circuit | number, (Circuit | number)[]>();
  const link = (from: Circuit | number, to: Circuit | number): void => {
    if (!links.get(from)?.push(to)) links.set(from, [to]);
  };
  const circuits = new Set(conjuncts.flat());
  for (const circuit of circuits) {
    if (circuit.kind === 'promise') continue;
    for (const part of circuit.kind === 'letter' ? [circuit.letter] : circuit.inputs) {
      link(circuit, part);
      link(part, circuit);
      if (typeof part !== 'number') circuits.add(part);
    }
  }

  const reading = new Set<Circuit | number>([...circuits].filter(({ kind }) => kind === 'promise'));
  for (const part of reading) for (const next of links.get(part) ?? []) reading.add(next);
  return setOf(
    boxes.filter(
      (bit, index) => !list[bit].global && conjuncts[index].every((part) => !reading.has(part)),
    ),
  );
}

function conjunctsOf(body: Circuit): Circuit[] {
  const parts = new Set([body]);
  for (const part of parts) {
    if (part.kind === 'and') for (const input of part.inputs) parts.add(input);
  }
  return [...parts].filter(({ kind }) => kind !== 'and');
}
