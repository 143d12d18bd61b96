// Shrinks an unsatisfiable set to a minimal one, by deleting ever smaller groups. The kept set has
// been refuted at every moment, so the run may be stopped anywhere.

import type { Reason } from '../../contract/advice.js';
import type { Search } from '../../contract/work.js';
import type { Oracle, Question } from './oracle.js';

/** Up to this many are tried one by one. */
const FEW = 6;

export interface Judge {
  /** With `unsat`, the members that were used. A later round has more patience. */
  judge(
    members: readonly number[],
    round: number,
  ): Search<
    | { readonly verdict: 'unsat'; readonly items: readonly number[] }
    | { readonly verdict: 'sat' | 'open' | 'hopeless' }
  >;
  mayStart(round: number): boolean;
  stop(): boolean;
}

export function* shrink(refuted: readonly number[], judge: Judge): Search<Reason> {
  let kept = [...new Set(refuted)].sort((a, b) => a - b);
  /** Without one of these the rest has a model, and so has every subset of the rest. */
  const needed = new Set<number>();
  const hopeless = new Set<number>();

  function* tryWithout(candidates: readonly number[], round: number): Search<void> {
    const group = new Set(candidates);
    const rest = kept.filter((index) => !group.has(index));
    if (rest.length === kept.length || judge.stop()) return;
    const present = kept.filter((index) => group.has(index));
    const reply = yield* judge.judge(rest, round);
    if (reply.verdict === 'unsat') {
      const used = new Set(reply.items);
      kept = rest.filter((index) => used.has(index));
    } else if (present.length > 1) {
      for (const part of split(present)) yield* tryWithout(part, round);
    } else if (reply.verdict === 'hopeless') hopeless.add(present[0]);
    else if (reply.verdict === 'sat') needed.add(present[0]);
  }

  for (let round = 0; !judge.stop() && judge.mayStart(round); round++) {
    const undecided = kept.filter((index) => !needed.has(index) && !hopeless.has(index));
    if (undecided.length === 0) break;
    for (const part of split(undecided)) yield* tryWithout(part, round);
  }
  return { parts: kept, minimal: kept.every((index) => needed.has(index)) };
}

/** Later members go first, so that of two equal conflicts the earlier is reported. */
function split(indices: readonly number[]): number[][] {
  if (indices.length <= FEW) return indices.map((index) => [index]).reverse();
  const middle = indices.length >> 1;
  return [indices.slice(middle), indices.slice(0, middle)];
}

/** Of the `refuted` items, a minimal set that refutes `given`, whose own items are always there. */
export function reasonFor(
  oracle: Oracle,
  refuted: readonly number[],
  given: Question,
): Search<Reason> {
  const fixed = [...(given.items ?? [])];
  return shrink(
    refuted.filter((item) => !fixed.includes(item)),
    {
      judge: (members, round) => oracle.ask({ ...given, items: [...fixed, ...members] }, round),
      mayStart: (round) => round === 0 || oracle.mayRetry,
      stop: () => oracle.isSpent,
    },
  );
}
