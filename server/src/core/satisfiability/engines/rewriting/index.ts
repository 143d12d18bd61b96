// The engines are given a problem after rewriting. Where that has left `false`, nothing remains to do.

import type { Engine } from '../../../contract/engine.js';

export const rewriting: Engine = {
  id: 'rewriting',
  name: 'rewriting',
  reads: [],
  share: { weight: 1, delay: 0 },
  scope: ({ formula, formulas }) =>
    formula === formulas.false ? { sat: 'never', unsat: 'always' } : undefined,
  *run({ requirements, formulas }, context) {
    if (context.spend(requirements.length / 100)) yield;
    const index = requirements.indexOf(formulas.false);
    return { verdict: 'unsat', core: index < 0 ? undefined : [index] };
  },
};
