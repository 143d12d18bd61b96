// A path of a system in text, a state a line.

import { counted } from '../../core/kit/wording.js';
import type { PathSketch } from '../sketch.js';
import { padded, widest } from './style.js';
import type { TextStyle } from './style.js';

/** Of a longer path, this many steps are shown at each end. */
const STEPS_AT_EACH_END = 20;

/** With variables, a state's name lists them all; the action and its changes say more. */
export function describeStep({ state, action, changes }: PathSketch['steps'][number]): string {
  if (!changes) return state;
  const values = Object.entries(changes).map(([name, value]) => `${name} = ${value}`);
  if (!action) return values.join(', ');
  return values.length > 0 ? `${action}: ${values.join(', ')}` : action;
}

export function pathText({ steps, loopStart, focus }: PathSketch, { paint }: TextStyle): string[] {
  const isShown = (position: number): boolean =>
    position <= STEPS_AT_EACH_END || position >= steps.length - STEPS_AT_EACH_END;
  const shown = [...steps.keys()].filter(isShown);
  const digits = String(steps.length - 1).length;
  const column = widest(
    shown
      .filter((position) => position > 0 || !steps[0].changes)
      .map((position) => describeStep(steps[position])),
  );
  const lines = shown.map((position) => {
    const step = steps[position];
    const inFocus = focus !== undefined && focus[0] <= position && position <= focus[1];
    const number = `${inFocus ? '┃' : ' '} ${String(position).padStart(digits)}  `;
    const labels = step.labels.length > 0 ? paint('letter', `  { ${step.labels.join(', ')} }`) : '';
    const name = labels ? padded(describeStep(step), column) : describeStep(step);
    return paint(inFocus ? 'current' : 'axis', number) + name + labels;
  });
  if (shown.length < steps.length) {
    const gap = `  … ${counted(steps.length - shown.length, 'more state')}`;
    lines.splice(STEPS_AT_EACH_END + 1, 0, paint('note', gap));
  }
  if (loopStart !== undefined) lines.push(paint('region', `  ↺ back to ${loopStart}, for ever`));
  if (focus) lines.push(paint('note', `The rule breaks from ${focus[0]} to ${focus[1]}.`));
  return lines;
}
