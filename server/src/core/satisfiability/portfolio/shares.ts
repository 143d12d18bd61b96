// How the portfolio divides its work. The figures come from racing the engines on the workloads of
// `npm run bench`; they decide how soon an answer comes, and never which.

import { isComplete } from '../../contract/engine.js';
import type { Attempt } from './attempts.js';

export interface Share {
  /** Its part of the work, against the weights of the others. */
  readonly weight: number;
  /** It starts once an engine of weight 1 would have done this much work. */
  readonly delay: number;
  /** The work of its first turn, if it often answers within that and is of little use before. */
  readonly firstTurn?: number;
}

/** Most checks end within this much work of their first engines, so the others start after it. */
export const HEAD_START = 1_500;

const USUAL: Share = { weight: 1, delay: HEAD_START };

const SHARES: Readonly<Partial<Record<string, Share>>> = {
  rewriting: { weight: 1, delay: 0 },
  slices: { weight: 3, delay: 300 },
  'finite search': { weight: 1.4, delay: 0 },
  'leaping search': { weight: 0.7, delay: 2 * HEAD_START },
  refuter: { weight: 2.5, delay: 200, firstTurn: 700 },
  'periodic search': { weight: 1, delay: 100 },
  'block search': { weight: 1, delay: 0 },
  'partial order search': { weight: 1, delay: 600 },
  // Its models are the hardest to read, so the other searches get the first chance.
  'row search': { weight: 1.5, delay: 8 * HEAD_START },
  'folded search': { weight: 1, delay: 0 },
  // It answers or gives up soon, and is often alone in answering.
  'type elimination': { weight: 8, delay: 600 },
  'span diagram': { weight: 2, delay: 600 },
  'tree game': { weight: 4, delay: 200 },
  subinterval: { weight: 4, delay: 0 },
  durations: { weight: 4, delay: 400 },
  coarse: { weight: 2, delay: 600 },
  columns: { weight: 1.5, delay: HEAD_START },
  equivalence: { weight: 2, delay: 600 },
  'word search': { weight: 2.2, delay: 200 },
  'word induction': { weight: 6, delay: 200 },
  'word reachability': { weight: 3, delay: 200 },
};

/** Searches that apply to nearly everything, and so seldom beat a procedure made for the problem. */
const GENERAL = ['finite search', 'leaping search', 'periodic search', 'block search', 'refuter'];
const GENERAL_BESIDE_COMPLETE = 0.6;
/** On finite orders, the finite search does half of the coarse engine's job. */
const COARSE_ON_FINITE: Share = { weight: 0.8, delay: 600 };
const LONG_SHOT: Share = { weight: 0.3, delay: 2 * HEAD_START };

function isLongShot(attempt: Attempt, direct: readonly Attempt[]): boolean {
  // It works on a relative of the problem.
  if (!direct.includes(attempt)) return true;
  // The letters are no word's, so it finds only some models.
  if (attempt.engine.name === 'word search') return attempt.scope.sat !== 'always';
  // A procedure for a smaller logic applies.
  return attempt.engine.name === 'columns' && direct.some(({ engine }) => engine.name === 'coarse');
}

/** `direct` are the attempts on the problem itself. */
export function shareOf(attempt: Attempt, direct: readonly Attempt[]): Share {
  const { name } = attempt.engine;
  if (isLongShot(attempt, direct)) return LONG_SHOT;
  if (name === 'coarse' && attempt.problem.order === 'finite') return COARSE_ON_FINITE;
  const share = SHARES[name] ?? USUAL;
  if (!GENERAL.includes(name) || !direct.some(({ scope }) => isComplete(scope))) return share;
  return { ...share, weight: share.weight * GENERAL_BESIDE_COMPLETE };
}
