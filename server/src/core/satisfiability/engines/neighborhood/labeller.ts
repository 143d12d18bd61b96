// Finds labels for intervals between known types, and remembers them.

import { hasBit, maskOf } from '../../../logic/promise-circuits.js';
import type { Circuit, End, Label, PointType } from '../../../logic/promise-circuits.js';
import type { Meter, Search } from '../../../contract/work.js';
import { cubeOf, Evaluation } from './lanes.js';
import type { Cube } from './lanes.js';
import type { NormalForm } from './normal-form.js';
import { ENDS } from './pair-solver.js';
import type { PairSolver } from './pair-solver.js';

type Ends = Readonly<Record<End, PointType>>;

/** A label that obeys the rules, or the promises of the two ends that leave none. */
export type Labelling = { readonly label: Label } | { readonly clash: Record<End, Cube> };

const NO_LETTERS: Label = new Set();

/** What is known of the intervals from one type. */
interface Row {
  /** The promises of the right end on which their rules depend. */
  readonly ruling: PointType;
  readonly known: Map<PointType, Labelling>;
}

export class Labeller {
  private readonly rows = new Map<PointType, Row>();
  /** Long types that differ only in their high bits share a hash, so `rows` is slow to ask. */
  private recent?: { readonly type: PointType; readonly row: Row };
  private readonly latest = {
    left: new Map<PointType, Label>(),
    right: new Map<PointType, Label>(),
  };

  constructor(
    private readonly meter: Meter,
    private readonly form: NormalForm,
    private readonly pairs: PairSolver,
  ) {}

  obeys(label: Label, ends: Ends, body?: Circuit): boolean {
    return new Evaluation(this.meter, label, ends).obeying(this.form.pairRules, body) !== 0n;
  }

  /** A labelling that `between` has found. */
  found(left: PointType, right: PointType): Labelling | undefined {
    const { ruling, known } = this.rowOf(left);
    return known.get(right & ruling);
  }

  *between(left: PointType, right: PointType): Search<Labelling> {
    if (this.meter.spend(0.5)) yield;
    const { ruling, known } = this.rowOf(left);
    let labelling = known.get(right & ruling);
    if (!labelling) {
      const ends = { left: left & this.form.ruling.left, right: right & ruling };
      labelling = this.guess(ends) ?? (yield* this.solve(ends, ruling));
      known.set(ends.right, labelling);
    }
    return labelling;
  }

  /** A label for the point interval of a type that the solver has produced. */
  *atPoint(type: PointType): Search<Label> {
    if (this.form.promises.strict) return NO_LETTERS;
    const cube = cubeOf(type, this.form.allBits);
    return (yield* this.pairs.point(this.pairs.literalsOf('left', cube)))?.label ?? NO_LETTERS;
  }

  private rowOf(type: PointType): Row {
    if (this.recent?.type === type) return this.recent.row;
    const left = type & this.form.ruling.left;
    let row = this.rows.get(left);
    if (!row) {
      let ruling = 0n;
      for (const { bit, end, body } of this.form.pairRules) {
        if (end === 'right') ruling |= maskOf(bit);
        if (end === 'right' || hasBit(left, bit)) ruling |= body.reads.right;
      }
      this.meter.spend(this.form.pairRules.length / 5);
      this.rows.set(left, (row = { ruling, known: new Map() }));
    }
    this.recent = { type, row };
    return row;
  }

  private guess(ends: Ends): Labelling | undefined {
    const guesses = [NO_LETTERS, ...ENDS.map((end) => this.latest[end].get(ends[end]))];
    const label = guesses.find((guess) => guess && this.obeys(guess, ends));
    return label && { label };
  }

  private *solve(ends: Ends, rulingRight: PointType): Search<Labelling> {
    const { pairs } = this;
    const ruling = { left: this.form.ruling.left, right: rulingRight };
    const cubeAt = (end: End): Cube => cubeOf(ends[end], ruling[end]);
    const pair = yield* pairs.pair(ENDS.flatMap((end) => pairs.literalsOf(end, cubeAt(end))));
    if (!pair) {
      const [left, right] = ENDS.map((end) => pairs.core(end, cubeAt(end)));
      return { clash: { left, right } };
    }
    for (const end of ENDS) this.latest[end].set(ends[end], pair.label);
    return { label: pair.label };
  }
}
