// Looks for folded models, whose letters depend only on the slots of an interval's ends, with ever
// more slots. Every satisfiable PNL formula has one, so the search ends on those; it proves nothing
// about the others.

import type { Answer, Context } from '../../../contract/engine.js';
import { counted } from '../../../kit/wording.js';
import type { Search } from '../../../contract/work.js';
import { witnessOf } from './draft.js';
import type { NormalForm } from './normal-form.js';
import { Slots } from './slots.js';
import { FIRST_PATIENCE, PATIENCE_GROWTH, SIZES_SKIPPED, SKIP_FACTOR } from './tuning.js';

export function* searchFolded(context: Context, form: NormalForm): Search<Answer> {
  let refuted = 0;
  for (let patience = FIRST_PATIENCE; ; patience *= PATIENCE_GROWTH) {
    for (let count = refuted + 1, skipped = 0; skipped <= SIZES_SKIPPED;) {
      const slots = new Slots(context, form, count);
      const fits = yield* slots.load();
      if (!fits && skipped === 0) {
        const reason = `folded models of ${counted(count, 'slot')} take too much memory`;
        return { verdict: 'unknown', reason };
      }
      const found = fits ? yield* slots.solver.solveWithin(patience) : undefined;
      if (found) {
        return { verdict: 'sat', witness: yield* witnessOf(context, form, yield* slots.draft()) };
      }
      slots.solver.dispose();
      if (!fits) break;
      if (found === false && skipped === 0) {
        refuted = count++;
        context.establish(`no folded model with up to ${counted(refuted, 'slot')}`);
      } else {
        skipped++;
        count = Math.ceil(count * SKIP_FACTOR);
      }
    }
  }
}
