// A spec's scenarios, one at a time: those that set off its rules, and those that break one each.

import { examplesOf, isSpecCheck, orderFor } from '../../../checking/scenarios/examples.js';
import type { Scenarios } from '../../../core/contract/advice.js';
import type { Result } from '../../../core/contract/result.js';
import type { Block } from '../blocks.js';
import type { View } from './view.js';

const known = new WeakMap<Result, Scenarios>();

export const scenariosView: View = {
  id: 'scenarios',
  title: 'Scenarios',
  // It comes with the advice, and so the panel draws the spec's scenario in place of its model.
  offer: ({ check, advice }) => (check.claim === 'spec' && advice?.scenario ? 'folded' : undefined),
  async show({ checked: { check, result }, ask, figure }, state) {
    if (!isSpecCheck(check)) return [];
    const { task } = check;
    const found =
      known.get(result) ?? (await ask({ kind: 'scenarios', task, order: orderFor(check) }));
    known.set(result, found);
    const { examples, gaps } = examplesOf(check, found);
    const shown = examples.find((_, index) => index === state) ?? examples.at(0);
    const choices = examples.map((example, index) => ({
      text: example.name.slice(check.name.length + 1).replace('_', ' '),
      ...(example !== shown && { goTo: index }),
    }));
    const notes = gaps.map((line): Block => ({ kind: 'paragraph', line }));
    if (!shown) return notes;
    const { name, sentence, witness } = shown;
    return [
      { kind: 'buttons', choices },
      { kind: 'paragraph', line: sentence },
      figure(name, { task, witness, isPartial: true }),
      ...notes,
    ];
  },
};
