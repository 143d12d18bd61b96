// The order classes to which a row of parts belongs. They show at its two ends and at its joints.

import { isWithin } from '../../../contract/problem.js';
import type { Order } from '../../../contract/problem.js';
import type { Part } from './witness.js';

/** Whether there is a last point before a joint, and a first point after it. */
type Joint = readonly [boolean, boolean];

function hasFirstPoint({ repeat, cells }: Part): boolean {
  return repeat !== 'backwards' && cells[0] === 'point';
}

function hasLastPoint({ repeat, cells }: Part): boolean {
  return repeat !== 'forwards' && cells.at(-1) === 'point';
}

function jointsOf(parts: readonly Part[]): Joint[] {
  return parts.flatMap((part, index) => {
    const cells = part.repeat === 'once' ? part.cells : [...part.cells, part.cells[0]];
    const joints = cells
      .slice(1)
      .map((cell, at): Joint => [cells[at] === 'point', cell === 'point']);
    if (index > 0) joints.push([hasLastPoint(parts[index - 1]), hasFirstPoint(part)]);
    return joints;
  });
}

export function hasOnlyPoints({ cells }: Part): boolean {
  return cells.every((cell) => cell === 'point');
}

export function belongsTo(parts: readonly Part[], order: Order): boolean {
  const joints = jointsOf(parts);
  const loops = parts.flatMap(({ repeat }) => (repeat === 'once' ? [] : [repeat])).join();
  const [hasFirst, hasLast] = [hasFirstPoint(parts[0]), hasLastPoint(parts[parts.length - 1])];
  const onlyPoints = parts.every(hasOnlyPoints);
  const steps = onlyPoints && joints.every(([before, after]) => before && after);
  const dense = joints.every(([before, after]) => !before || !after);
  const rationals = dense && !hasFirst && !hasLast;
  const classes: [Order, boolean][] = [
    ['finite', steps && loops === ''],
    ['naturals', steps && loops === 'forwards'],
    ['integers', steps && loops === 'backwards,forwards'],
    ['discrete', onlyPoints && joints.every(([before, after]) => before === after)],
    ['dense', dense],
    ['rationals', rationals],
    ['reals', rationals && joints.every(([before, after]) => before || after)],
    ['linear', true],
  ];
  return classes.some(([name, belongs]) => belongs && isWithin(name, order));
}
