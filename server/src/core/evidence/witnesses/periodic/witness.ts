// An infinite linear order, written as a row of parts that stand once or repeat without end. The
// letters of an interval depend only on its kind, and there are finitely many kinds.

/** One point, or an open dense block whose points have this many colours, each dense in it. */
export type Cell = 'point' | { readonly colours: number };

export interface Part {
  /** A loop has a first turn and no last (`forwards`), or a last and no first (`backwards`). */
  readonly repeat: 'once' | 'forwards' | 'backwards';
  readonly cells: readonly Cell[];
}

/**
 * Slots number the points and colours of the parts from 0, in the order written. A point interval
 * has the slot of its point. Any other has the slots of its ends, and the number of steps from the
 * cell of one to the cell of the other, where `far` stands for `far` or more.
 */
export type IntervalKind =
  readonly [slot: number] | readonly [from: number, to: number, distance: number];

export interface PeriodicWitness {
  readonly kind: 'periodic';
  readonly parts: readonly Part[];
  readonly far: number;
  /** The formula holds on every interval of this kind. */
  readonly at: IntervalKind;
  readonly letters: Readonly<Record<string, readonly IntervalKind[]>>;
  /** With `same`: the proper intervals whose ends are in one class. */
  readonly same?: readonly IntervalKind[];
}

export function slotsIn(cell: Cell): number {
  return cell === 'point' ? 1 : cell.colours;
}
