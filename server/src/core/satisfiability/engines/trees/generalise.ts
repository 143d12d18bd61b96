// Shrinks a demand that has no move, so that what is learnt from it rules out more. A bit may go if
// the rest has no move either while it is itself a suspect: the inductive generalisation of IC3.

import { bitsOf, hasBit, maskOf } from '../../../logic/promise-circuits.js';
import type { Search } from '../../../contract/work.js';
import { demandOf, reduced } from './demand.js';
import type { Demand } from './demand.js';
import type { Moves } from './moves.js';
import type { Obligations, Thread } from './obligations.js';

/** With no suspects the result is lost. Otherwise it is a suspect, and has something due. */
export function* generalised(
  moves: Moves,
  obligations: Obligations,
  core: Demand,
  suspects: readonly Demand[],
): Search<Demand> {
  let { threads } = core;

  function* tryWith(index: number, thread: Thread): Search<void> {
    const fewer = threads.map((other, at) => (at === index ? thread : other));
    const candidate = demandOf(
      suspects.length === 0 ? fewer.map((part) => obligations.allDue(part)) : fewer,
    );
    const hasDue = obligations.dueIn(candidate.union) !== 0n;
    if (!hasDue && suspects.length > 0) return;
    const itself = hasDue ? [reduced(candidate.threads)] : [];
    const outcome = yield* moves.find(candidate, [...suspects, ...itself], false);
    if ('branches' in outcome) return;
    const keepsDue = suspects.length === 0 || obligations.dueIn(outcome.core.union) !== 0n;
    threads = keepsDue ? outcome.core.threads : candidate.threads;
  }

  for (const index of threads.keys()) {
    if (threads[index] !== 0n) yield* tryWith(index, 0n);
    for (const bit of bitsOf(obligations.noneDue(threads[index]))) {
      if (!hasBit(threads[index], bit) || threads[index] === maskOf(bit)) continue;
      yield* tryWith(index, obligations.without(threads[index], maskOf(bit)));
    }
  }
  return reduced(threads);
}
