// Drops the witnesses and instances that a refutation can do without, induction first.

import type { Meter, Search } from '../../contract/work.js';
import { entriesUsed, refuteEntries } from '../../kit/proof/assembly.js';
import type { Entry } from '../../kit/proof/ledger.js';
import { Tally } from '../../kit/schedule/tally.js';
import type { Choices } from './choices.js';
import type { Proof } from './prove.js';
import { SHORTENING_WORK } from './tuning.js';

/** The same for the entries of one witness or instance, and nothing for those of a connective. */
export function moveOf({ reason }: Entry): string | undefined {
  const isMove = (reason.rule === 'some' || reason.rule === 'every') && reason.points.length > 0;
  return isMove ? `${reason.fact} ${reason.rule} ${reason.points.join()}` : undefined;
}

export function* shorten(proof: Proof, choices: Choices, meter: Meter): Search<Entry[]> {
  const { facts, entries } = proof.ledger;
  const tally = new Tally(meter);
  let kept = entriesUsed(entries, proof.inferences);
  /** What the first refutation did not use may stand in for something dearer that it did. */
  let available: readonly Entry[] = entries;

  function* tryWithout(isDropped: (entry: Entry) => boolean): Search<void> {
    if (!kept.some(isDropped) || tally.spent > SHORTENING_WORK) return;
    const rest = available.filter((entry) => !isDropped(entry));
    const search = refuteEntries(facts, rest, tally);
    const inferences = (yield* tally.within(SHORTENING_WORK - tally.spent, search))?.value;
    if (inferences) [available, kept] = [rest, entriesUsed(rest, inferences)];
  }

  const isInductive = ({ guard }: Entry): boolean => !!guard && choices.isUnrivalled(guard);
  yield* tryWithout(isInductive);
  const moves = new Set(kept.map(moveOf));
  available = available.filter((entry) => !moveOf(entry) || moves.has(moveOf(entry)));
  for (const entry of [...kept.filter(isInductive), ...kept.toReversed()]) {
    const move = moveOf(entry);
    if (move && moves.delete(move)) yield* tryWithout((other) => moveOf(other) === move);
  }
  return kept;
}
