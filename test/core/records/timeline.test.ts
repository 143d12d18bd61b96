import { describe, expect, test } from 'vitest';
import { decide } from '../../../server/src/core/decide.js';
import { Formulas } from '../../../server/src/core/logic/formulas.js';
import { tabulate } from '../../../server/src/core/logic/table.js';

const f = new Formulas();
const [request, reply] = [f.letter('request'), f.letter('reply')];
const START = 1_700_000_000;

function run(formula, budget = { milliseconds: 10_000 }, length = 86_400) {
  const timeline = {
    from: START,
    to: START + length,
    letters: [
      { name: 'request', intervals: [[START, START + 60]] },
      { name: 'reply', intervals: [[START + 70, START + 90]] },
    ],
    signals: [{ name: 'busy', intervals: [[START + 10, START + 20]] }],
    same: [],
  };
  const semantics = { strict: true, initially: false, valuation: 'free' };
  return decide({ kind: 'timeline', table: tabulate([formula]), timeline, semantics }, budget);
}

describe('a timeline in Unix seconds', () => {
  test('is read at the first interval on which the formula holds', () => {
    const { verdict, witness } = run(f.and([f.diamond('A', reply), f.length('<=', 5)]));
    expect(verdict).toBe('holds');
    expect(witness).toMatchObject({ kind: 'sparse', origin: START, at: [65, 70] });
  });

  test('counts its breaches without listing them', () => {
    const { breaches } = run(f.box('G', f.not(f.signal('busy'))));
    expect(breaches[0].count).toBe(10 * 86_400 - 145);
    expect(breaches[0].intervals[1]).toEqual([START + 10, START + 12]);
  });

  test('keeps the witness of a short one point by point', () => {
    const { witness } = run(f.box('G', f.implies(request, f.diamond('A', reply))), undefined, 100);
    expect(witness).toMatchObject({ kind: 'finite', points: 101, at: [0, 60] });
  });

  test('obeys the time limit and Cancel', () => {
    const even = f.and([f.length('=', 1e12), f.star(f.length('=', 2))]);
    expect(run(even, { milliseconds: 20 }, 1e12)).toMatchObject({
      verdict: 'unknown',
      timedOut: true,
    });
    const cancelled = run(even, { milliseconds: 1e6, cancelled: () => true }, 1e12);
    expect(cancelled.reason).toBe('The check was cancelled.');
  });

  test('is declined with an operator that its evaluator has not learnt', () => {
    const { verdict, reason } = run(f.exists('p', f.signal('p')));
    expect(verdict).toBe('unknown');
    expect(reason).toContain('exists');
  });
});
