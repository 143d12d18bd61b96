// Boxes that speak of the whole model, and those that speak of a stretch of it.

import { shifted } from './grounding.js';
import type { OffsetPoint, PlacedFormula } from './grounding.js';
import { reads } from './quantifiers.js';
import { MOST_STRETCHES } from './tuning.js';

export function isGlobal({ quantifier }: PlacedFormula): boolean {
  return quantifier !== undefined && !reads(quantifier, 'x') && !reads(quantifier, 'y');
}

/** Where the targets of the oldest local boxes that have been applied begin, and a step before. */
export function startsOfStretches(boxes: Iterable<PlacedFormula>): OffsetPoint[] {
  const age = ({ x, y }: PlacedFormula): number => Math.max(x.point, y.point);
  return [...boxes]
    .filter((box) => box.instances.length > 0 && !isGlobal(box))
    .sort((one, other) => age(one) - age(other))
    .slice(0, MOST_STRETCHES)
    .flatMap((box) =>
      (box.quantifier?.alternatives[0] ?? []).flatMap(([left, right, most]) =>
        right === 'u' && (left === 'x' || left === 'y')
          ? [shifted(box[left], -most - 1), shifted(box[left], -most)]
          : [],
      ),
    );
}
