// Runs one engine by itself, so that the portfolio cannot hide it.

import { expect } from 'vitest';
import { confirm } from '../../server/src/core/evidence/witnesses/confirm.js';
import { runAlone } from '../../server/src/core/kit/schedule/run.js';
import { TooLarge } from '../../server/src/core/kit/too-large.js';

/** Does with `TooLarge` what the portfolio does. */
function* withinMemory(search) {
  try {
    return yield* search;
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    return { verdict: 'unknown', reason: error.message };
  }
}

/** The engine's answer within a budget of work, not of time. A witness must be confirmed. */
export function answerOf(engine, problem, work = 2_000_000) {
  const { value, established } = runAlone(
    (context) => withinMemory(engine.run(problem, context)),
    () => false,
    work,
  );
  if (value?.verdict === 'sat') {
    expect(confirm(value.witness, problem)).toEqual({ status: 'confirmed' });
  }
  return value ?? { verdict: 'unknown', reason: established ?? 'out of work' };
}
