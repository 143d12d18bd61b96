// After a large or an infinite model is found, the finite search gets a little more work, since a
// smallest model is the one that a user can read.

import type { Search } from '../../contract/work.js';
import { finiteSearch } from '../engines/finite/index.js';
import type { Decision } from './attempts.js';
import type { Portfolio } from './portfolio.js';

type Found = Extract<Decision, { verdict: 'sat' }>;

/** The work granted, by the kind of model that was found. */
const SHRINKING_WORK = { finite: 25_000, infinite: 2_000 };
/** Below a model with more points than these, the search stops at the first size that is hard. */
const WITHIN_REACH = { points: 16, patience: 2_000 };

export function* smallest(found: Found, portfolio: Portfolio): Search<Found> {
  const { witness } = found;
  if (witness.kind === 'finite' && witness.smallest) return found;
  const grant = witness.kind === 'finite' ? SHRINKING_WORK.finite : SHRINKING_WORK.infinite;
  const isNear = witness.kind === 'finite' && witness.points <= WITHIN_REACH.points;
  const patience = isNear ? Infinity : WITHIN_REACH.patience;
  const better = yield* portfolio.continueWith(finiteSearch, grant + portfolio.spent / 4, patience);
  return better?.verdict === 'sat' ? better : found;
}
