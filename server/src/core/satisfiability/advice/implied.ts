// Requirements that follow from others. One that is found to be implied implies no other, so all
// the hints can be followed together.

import type { RuleAdvice } from '../../contract/advice.js';
import type { Search } from '../../contract/work.js';
import type { Oracle } from './oracle.js';
import { reasonFor } from './shrink.js';

/** The oracle's items are requirements. Only the `candidates` are tried. */
export function* impliedAmong(
  oracle: Oracle,
  candidates: readonly number[],
): Search<RuleAdvice['implied']> {
  const implied: RuleAdvice['implied'][number][] = [];
  const kept = new Set(oracle.all);
  for (const requirement of candidates.toReversed()) {
    if (oracle.isSpent || kept.size < 2) break;
    const denial = { wishes: [oracle.problem.formulas.not(oracle.items[requirement])] };
    kept.delete(requirement);
    const reply = yield* oracle.ask({ ...denial, items: kept, toRefute: true });
    if (reply.verdict !== 'unsat') kept.add(requirement);
    else
      implied.unshift({ requirement, by: (yield* reasonFor(oracle, reply.items, denial)).parts });
  }
  return implied;
}
