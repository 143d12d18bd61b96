// `--timeout` and `--effort`.

import { DEFAULT_TIMEOUT_SECONDS, limitsFor } from '../checking/decide.js';
import type { Limits } from '../checking/decide.js';
import { countOf, UsageError } from './command.js';
import type { Arguments } from './command.js';

export function limitsOf(given: Arguments): Limits {
  const text = given.options.get('timeout');
  const seconds = Number(text ?? DEFAULT_TIMEOUT_SECONDS);
  if (!(seconds > 0 && Number.isFinite(seconds))) {
    throw new UsageError(`--timeout needs a positive number of seconds, not "${text}"`);
  }
  return limitsFor(text === undefined ? undefined : seconds, countOf(given, 'effort'));
}
