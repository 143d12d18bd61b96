// Lets a type remember the boxes of the points behind it. A box binds every point beyond its owner,
// not only the servers of the owner's requests, so without this memory elimination would lose it
// after one step. The added promises are true in every model, and so change no answer.

import type { Context } from '../../../contract/engine.js';
import type { Circuit, Rule } from '../../../logic/promise-circuits.js';
import { ALWAYS, FAR, NEAR } from '../../../logic/promises.js';
import type { Direction } from '../../../logic/promises.js';
import type { Search } from '../../../contract/work.js';
import type { NormalForm } from './normal-form.js';
import { ENDS, PairSolver } from './pair-solver.js';
import { MOST_COPIED_GATES } from './tuning.js';

/** The promise `bit` says that some point behind has the promise `box`. */
interface Inherited {
  readonly bit: number;
  readonly box: number;
  readonly direction: Direction;
  /** What the interval from that point obeys. */
  readonly body: Circuit;
}

export interface InheritingSolver {
  readonly pairs: PairSolver;
  readonly pairRules: readonly Rule[];
}

export function* inheritingSolver(context: Context, form: NormalForm): Search<InheritingSolver> {
  const { circuits, list } = form.promises;
  const inherited = inheritedOf(form);
  const pairs = new PairSolver(context, form, list.length + inherited.length);
  const pairRules = [...form.pairRules];
  for (const { bit, box, direction, body } of inherited) {
    const passed = { end: NEAR[direction], body: circuits.promise(bit, FAR[direction]) };
    pairRules.push({ bit: box, ...passed }, { bit, ...passed });
    for (const end of ENDS) {
      yield* pairs.arriving(end, direction).require(context, [pairs.promises[end][bit]], body);
    }
  }
  yield* pairs.load(pairRules);
  return { pairs, pairRules };
}

function inheritedOf({ promises }: NormalForm): Inherited[] {
  const { circuits, list } = promises;
  const boxes = [...list.keys()].filter((bit) => list[bit].kind === 'every' && !list[bit].global);
  const isAffordable = boxes.length * circuits.size <= MOST_COPIED_GATES;
  const everywhere = isAffordable ? list[ALWAYS].body : circuits.true;
  return boxes
    .map((box) => {
      const { direction, body } = list[box];
      return { box, direction, body: circuits.gate('and', [body, everywhere]) };
    })
    .filter(({ direction, body }) => body.reads[FAR[direction]] !== 0n)
    .map((inherited, index) => ({ ...inherited, bit: list.length + index }));
}
