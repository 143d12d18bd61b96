// A path of a system in text, a state a line.

import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import { counted } from '../../core/kit/wording.js';
import { changesIn, stretchesOf } from '../folds.js';
import type { PathSketch } from '../sketch.js';
import { padded, widest } from './style.js';
import type { TextStyle } from './style.js';

const ROOM = { rows: 41, atEachEnd: 20 };

/** With variables, a state's name lists them all; the action and its changes say more. */
export function describeStep({ state, action, changes }: PathSketch['steps'][number]): string {
  if (!changes) return state;
  const values = Object.entries(changes).map(([name, value]) => `${name} = ${value}`);
  if (!action) return values.join(', ');
  return values.length > 0 ? `${action}: ${values.join(', ')}` : action;
}

export function describeFold(sketch: PathSketch, stretch: Interval): string {
  const changes = changesIn(sketch, stretch);
  const outcome = changes.length > 0 ? `, up to ${changes.join(', ')}` : '';
  return `… ${counted(stretch[1] - stretch[0] + 1, 'more state')}${outcome}`;
}

export function pathText(sketch: PathSketch, { paint }: TextStyle): string[] {
  const { steps, loopStart, focus } = sketch;
  const stretches = stretchesOf(sketch, ROOM);
  const shown = stretches.flatMap(([from, to]) => (from === to ? [from] : []));
  const digits = String(steps.length - 1).length;
  const column = widest(
    shown
      .filter((position) => position > 0 || !steps[0].changes)
      .map((position) => describeStep(steps[position])),
  );
  const lines = stretches.map(([position, end]) => {
    if (position < end) return paint('note', `  ${describeFold(sketch, [position, end])}`);
    const step = steps[position];
    const inFocus = focus !== undefined && focus[0] <= position && position <= focus[1];
    const number = `${inFocus ? '┃' : ' '} ${String(position).padStart(digits)}  `;
    const labels = step.labels.length > 0 ? paint('letter', `  { ${step.labels.join(', ')} }`) : '';
    const name = labels ? padded(describeStep(step), column) : describeStep(step);
    return paint(inFocus ? 'current' : 'axis', number) + name + labels;
  });
  if (loopStart !== undefined) lines.push(paint('region', `  ↺ back to ${loopStart}, for ever`));
  if (!focus) return lines;
  const where = focus[0] === focus[1] ? `in state ${focus[0]}` : `from ${focus[0]} to ${focus[1]}`;
  lines.push(paint('note', `The rule breaks ${where}.`));
  return lines;
}
