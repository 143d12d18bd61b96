// What the portfolio makes of the share that an engine asks for.

import { isComplete } from '../../contract/engine.js';
import { LONG_SHOT } from '../../contract/share.js';
import type { Share } from '../../contract/share.js';
import type { Attempt } from './attempts.js';

/** What is left of a general search's weight when a complete procedure applies. */
const GENERAL_BESIDE_COMPLETE = 0.6;

const CLOSE_RELATIVE: Share = { ...LONG_SHOT, weight: 2 };

/** `direct` are the attempts on the problem itself; any other works on a relative of it. */
export function shareOf(attempt: Attempt, direct: readonly Attempt[]): Share {
  if (!direct.includes(attempt)) return attempt.isClose ? CLOSE_RELATIVE : LONG_SHOT;
  const { engine, problem } = attempt;
  const share =
    typeof engine.share === 'function'
      ? engine.share({ problem, rivals: direct.map((rival) => rival.engine.id) })
      : engine.share;
  if (!share.isGeneral || !direct.some(({ scope }) => isComplete(scope))) return share;
  return { ...share, weight: share.weight * GENERAL_BESIDE_COMPLETE };
}
