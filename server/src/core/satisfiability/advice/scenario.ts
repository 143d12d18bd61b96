// One model in which as many premises occur as can be had.

import type { Search } from '../../contract/work.js';
import type { Formula } from '../../logic/formula.js';
import type { Oracle } from './oracle.js';
import { occurringIn } from './premises.js';
import type { Sighting } from './premises.js';
import { occurs } from './questions.js';

/** Grows `start` by the `wanted` premises: all at once, and where that fails half by half. */
export function* fullest(
  oracle: Oracle,
  start: Sighting,
  wanted: readonly Formula[],
): Search<Sighting> {
  const known = new Set([...start.premises, ...occurringIn(oracle, start.witness, wanted)]);
  let best = { ...start, premises: wanted.filter((one) => known.has(one)) };

  function* add(group: readonly Formula[]): Search<void> {
    const seen = new Set(best.premises);
    const missing = group.filter((premise) => !seen.has(premise));
    if (missing.length === 0 || oracle.isSpent) return;
    const asked = new Set([...seen, ...missing]);
    const wishes = [...asked].map((premise) => occurs(oracle.problem, premise));
    const reply = yield* oracle.ask({ wishes, toShow: true });
    if (reply.verdict === 'sat') {
      const rest = wanted.filter((premise) => !asked.has(premise));
      const { witness } = reply;
      best = {
        // It is the smallest only of the models that grant the wishes.
        witness: 'smallest' in witness ? { ...witness, smallest: false } : witness,
        premises: [...asked, ...occurringIn(oracle, witness, rest)],
      };
    } else if (missing.length > 1) {
      const middle = missing.length >> 1;
      yield* add(missing.slice(0, middle));
      yield* add(missing.slice(middle));
    }
  }

  yield* add(wanted);
  return best;
}
