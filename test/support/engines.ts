// Runs one engine by itself, so that the portfolio cannot hide it.

import { expect } from 'vitest';
import { confirm } from '../../server/src/core/evidence/witnesses/confirm.js';
import { runAlone } from '../../server/src/core/kit/schedule/run.js';

/** The engine's answer within a budget of work, not of time. A witness must be confirmed. */
export function answerOf(engine, problem, work = 2_000_000) {
  const { value, established } = runAlone(
    (context) => engine.run(problem, context),
    () => false,
    work,
  );
  if (value?.verdict === 'sat') {
    expect(confirm(value.witness, problem)).toEqual({ status: 'confirmed' });
  }
  return value ?? { verdict: 'unknown', reason: established ?? 'out of work' };
}
