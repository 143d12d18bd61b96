// Finds the invariant of a problem whose models are words: all remainders that any word leads to.
// The `words` engine has invariants too, but of circuits that only its own compiler vouches for.

import type { Problem } from '../../contract/problem.js';
import type { Meter, Search } from '../../contract/work.js';
import type { WordInvariant } from '../../evidence/certificates/certificate.js';
import { wordsOf } from '../../evidence/certificates/words.js';
import type { Stretch } from '../../evidence/witnesses/system/stretches.js';
import { subformulasOf } from '../../logic/traverse.js';
import { MOST_REMAINDERS, READING_COST } from './tuning.js';

export function* wordInvariant(
  problem: Problem,
  requirements: readonly number[],
  meter: Meter,
): Search<WordInvariant | undefined> {
  const words = wordsOf(problem, requirements);
  if (!words) return undefined;
  const cost = READING_COST * subformulasOf(words.formula).length;
  const stretches: (Stretch | undefined)[] = [undefined];
  const seen = new Set<Stretch['rest']>();
  const remainders: [number, number][] = [];
  for (const [before, stretch] of stretches.entries()) {
    for (let point = 0; point < words.points; point++) {
      const next = words.reader.read(point, stretch);
      // That need not be a model, since conjuncts may have been left out.
      if (next.holds || seen.size > MOST_REMAINDERS) return undefined;
      if (seen.size < seen.add(next.rest).size) {
        stretches.push(next);
        remainders.push([before, point]);
      }
      if (meter.spend(cost)) yield;
    }
  }
  return { kind: 'words', requirements, remainders };
}
