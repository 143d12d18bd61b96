// A witness as the panel shows it: its drawings, and the points between which a user can pick.
// Laying out a graph takes time, so this runs in a worker.

import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import { Formulas } from '../../core/logic/formulas.js';
import { restore } from '../../core/logic/table.js';
import type { Counterexample, Witness } from '../../core/evidence/witnesses/witness.js';
import type { Task } from '../../core/contract/task.js';
import { pictureOfWitness } from '../../picture/picture-of.js';
import { renderFigures } from '../../picture/svg.js';
import { readerOf } from './reader.js';

export interface Drawn {
  readonly summary: string;
  readonly notes: readonly string[];
  /** SVG for a page that has `PICTURE_STYLE`: the witness, and then any state graph. */
  readonly drawings: readonly string[];
  /** Absent if the picture has no points to pick. */
  readonly picking?: Picking;
}

export interface Picking {
  /** The label of each point. */
  readonly points: readonly string[];
  /** If there are more points than are drawn: for each, the drawn one that it repeats. */
  readonly drawnAs?: readonly number[];
  /** Where the formula is read, if that is among the points. */
  readonly at?: Interval;
  readonly strict: boolean;
}

function notesOnRepeats(witness: Witness | Counterexample, picking?: Picking): string[] {
  if (witness.kind === 'lasso') {
    return [`Positions after ${witness.steps.length - 1} go round the loop again.`];
  }
  const copy = picking?.drawnAs?.findIndex((drawn, point) => drawn !== point) ?? -1;
  if (!picking?.drawnAs || copy < 0) return [];
  return [`The point ${picking.points[copy]} is a copy of ${picking.drawnAs[copy]}.`];
}

export function draw(task: Task, witness: Witness | Counterexample): Drawn {
  const store = new Formulas();
  const reader = readerOf(witness, task, store, restore(store, task.table));
  const picture = pictureOfWitness('', witness, task, reader?.times);
  const { summary } = picture.sketch;
  const picking: Picking | undefined = reader && {
    points: reader.points,
    drawnAs: reader.drawnAs,
    at: reader.at(),
    strict: task.semantics.strict,
  };
  const notes = [...picture.sketch.notes, ...notesOnRepeats(witness, picking)];
  return { summary, notes, drawings: renderFigures(picture), picking };
}
