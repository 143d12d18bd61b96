// The witnesses that belong to one result: its own, those that "Another model" has found, and for a
// conflict the models of all its requirements but one. They live as long as the result does.

import { conflictsOf, isPlainConflict } from '../../checking/conflicts.js';
import { shownWitnessOf } from '../../checking/explanation.js';
import type { Replies, Request } from '../../checking/requests.js';
import type { Checked } from '../../checking/verdict.js';
import type { Shown } from '../../checking/inspection/requests.js';
import type { Result } from '../../core/contract/result.js';
import type { Task } from '../../core/contract/task.js';
import type { FigureId } from './protocol.js';
import { Refused } from './refused.js';

/** Has a worker answer. Throws `Refused` if it does not. */
export type Ask = <R extends Request>(request: R) => Promise<Replies[R['kind']]>;

export interface Exhibit {
  /** What it is a witness of. */
  readonly task: Task;
  readonly witness: Shown;
  /** It is a model of only some of the task's requirements. */
  readonly isPartial?: boolean;
}

/** A word's intervals follow from its points, and 500,000 of them are slow to send to a worker. */
function lightened(witness: Shown): Shown {
  if (witness.kind !== 'finite' || !witness.word) return witness;
  const letters = Object.fromEntries(Object.keys(witness.letters).map((name) => [name, []]));
  return { ...witness, letters };
}

export class Gallery {
  private static readonly known = new WeakMap<Result, Gallery>();
  private static count = 0;
  readonly revision = ++Gallery.count;
  /** By the requirement that is left out, if any. */
  private readonly series = new Map<number | undefined, Shown[]>();
  /** What the series of the whole began with. Advice puts a spec's scenario in its place. */
  private first?: Shown;
  /** What the views have shown, by title. */
  private readonly lent = new Map<string, Exhibit>();

  static of(result: Result): Gallery {
    const gallery = this.known.get(result) ?? new Gallery();
    this.known.set(result, gallery);
    return gallery;
  }

  lend(title: string, exhibit: Exhibit): void {
    this.lent.set(title, { ...exhibit, witness: lightened(exhibit.witness) });
  }

  async exhibit(checked: Checked, whole: Task, id: FigureId, ask: Ask): Promise<Exhibit> {
    const { without, variant, exhibit } = id;
    if (exhibit !== undefined) {
      const lent = this.lent.get(exhibit);
      if (!lent) throw new Refused('This result has no such picture.');
      return lent;
    }
    if (this.first !== shownWitnessOf(checked)) this.series.delete(undefined);
    this.first = shownWitnessOf(checked);
    const task = without === undefined ? whole : othersOf(checked, whole, without);
    if (!this.series.has(without)) {
      const first = await firstWitness(checked, task, without, ask);
      if (!this.series.has(without)) this.series.set(without, [lightened(first)]);
    }
    const shown = this.series.get(without) ?? [];
    if (variant === shown.length) {
      const { witness } = await ask({ kind: 'another', task, shown });
      if (witness) shown[variant] ??= lightened(witness);
    }
    const noun = task.kind === 'system' ? 'counterexample' : 'model';
    if (!shown[variant]) throw new Refused(`No other ${noun} was found.`);
    return { task, witness: shown[variant] };
  }
}

function othersOf({ result }: Checked, task: Task, without: number): Task {
  const conflict = result.conflict?.requirements ?? [];
  if (!conflict.includes(without)) throw new Refused('That requirement is not in the conflict.');
  const roots = conflict.flatMap((index) => (index === without ? [] : [task.table.roots[index]]));
  return { ...task, table: { ...task.table, roots } };
}

async function firstWitness(
  checked: Checked,
  task: Task,
  without: number | undefined,
  ask: Ask,
): Promise<Shown> {
  if (without === undefined) {
    const own = shownWitnessOf(checked);
    if (!own) throw new Refused('This verdict has no witness.');
    return own;
  }
  const members = isPlainConflict(checked) ? conflictsOf(checked)[0].members : [];
  const left = members.find(({ requirement }) => requirement === without);
  const advised = checked.advice?.modelsWithout.find(({ part }) => part === left?.part);
  if (advised) return advised.witness;
  const { witness, verdict } = await ask({ kind: 'decide', task });
  if (witness) return witness;
  throw new Refused(
    verdict === 'unsat'
      ? 'The others conflict even without it.'
      : 'No model of the others was found within the time limit.',
  );
}
