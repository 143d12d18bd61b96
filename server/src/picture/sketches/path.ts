// A counterexample as a path. Where the broken rule looks beyond the shortest counterexample, that
// path alone would show nothing wrong, so the one that leads to the offence is drawn.

import type { Step, TrackWitness } from '../../core/evidence/witnesses/system/witness.js';
import type { Counterexample } from '../../core/evidence/witnesses/witness.js';
import { counted } from '../../core/kit/wording.js';
import type { PathSketch } from '../sketch.js';

export function shownPath(witness: Counterexample): Counterexample {
  return (witness.kind === 'track' && witness.explanation) || witness;
}

/** Whether the path that is shown begins with the counterexample itself. */
export function isContinued({ states, explanation }: TrackWitness): boolean {
  return states.every((state, position) => (explanation?.states ?? states)[position] === state);
}

/** A formula that names an action reads it from a label, which would only repeat the action. */
export function labelsShown({ labels, action }: Step): readonly string[] {
  return labels.filter((label) => label !== action);
}

export function sketchPath(witness: Counterexample): PathSketch {
  const shown = shownPath(witness);
  const states = shown.kind === 'track' ? shown.states : [...shown.prefix, ...shown.loop];
  const steps = states.map((state, position) => ({
    ...shown.steps[position],
    labels: labelsShown(shown.steps[position]),
    state,
  }));
  const path = { shape: 'path', steps, focus: shown.focus, notes: [] } as const;
  if (shown.kind === 'track') {
    return { ...path, summary: `a path of ${counted(states.length, 'state')}` };
  }
  const start = shown.prefix.length > 0 ? `${counted(shown.prefix.length, 'state')}, then ` : '';
  const summary = `${start}a loop of ${counted(shown.loop.length, 'state')} for ever`;
  const notes = shown.closing?.action
    ? [`The step back to ${shown.prefix.length} is ${shown.closing.action}.`]
    : [];
  return { ...path, summary, notes, loopStart: shown.prefix.length };
}
