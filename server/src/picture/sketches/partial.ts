// Shows a finite partial order by its steps, with an extra edge for each longer labelled interval.

import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import type { PartialWitness } from '../../core/evidence/witnesses/partial/witness.js';
import { counted } from '../../core/kit/wording.js';
import type { GraphEdge, GraphSketch } from '../sketch.js';

export function sketchPartial({ points, steps, at, letters }: PartialWitness): GraphSketch {
  const isSame = ([x, y]: Interval, [u, v]: Interval): boolean => x === u && y === v;
  const lettersOn = (interval: Interval): string =>
    Object.entries(letters)
      .filter(([, intervals]) => intervals.some((other) => isSame(interval, other)))
      .map(([name]) => name)
      .join(', ');
  const shown = [...steps, at, ...Object.values(letters).flat()].filter(([x, y]) => x < y);
  const distinct = new Map(shown.map((interval) => [interval.join(), interval]));
  const edges = [...distinct.values()].map((interval): GraphEdge => ({
    from: interval[0],
    to: interval[1],
    label: lettersOn(interval),
    kind: steps.some((step) => isSame(step, interval)) ? 'step' : 'span',
    ...(isSame(interval, at) && { current: true }),
  }));
  const nodes = Array.from({ length: points }, (_, point) => {
    const here = lettersOn([point, point]);
    return { label: here === '' ? String(point) : `${point}: ${here}` };
  });
  return {
    shape: 'graph',
    summary: `a partial order of ${counted(points, 'point')}`,
    nodes,
    edges,
    notes: at[0] === at[1] ? [`The formula holds on the point ${at[0]}.`] : [],
  };
}
