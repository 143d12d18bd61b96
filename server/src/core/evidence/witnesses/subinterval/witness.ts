// A model of the sub-interval logics on a dense order, as a finite graph of nested intervals.
// The fields that hold a number are indices into the three lists.

export interface SubintervalWitness {
  readonly kind: 'subinterval';
  /** The interval on which the formula holds. */
  readonly root: number;
  readonly intervals: readonly NestedInterval[];
  readonly middles: readonly Middle[];
  readonly sides: readonly Side[];
}

export interface NestedInterval {
  readonly letters: readonly string[];
  /** What lies strictly inside. A point interval has none. */
  readonly middle?: number;
  /** What shares its near end, if that differs from the middle. In the root, near is the start. */
  readonly near?: number;
  readonly far?: number;
}

/** Its parts lie apart from each other, and every gap between them is filled like the whole. */
export interface Middle {
  /** The letters of the intervals that lie in no part. */
  readonly filling: readonly string[];
  /** Non-strict only: the letters of the points that lie in no part. */
  readonly points?: readonly string[];
  readonly parts: readonly number[];
}

/** The intervals that share one end of an interval. */
export interface Side {
  /** The middle of that interval. */
  readonly middle: number;
  /** The letter sets of the longer ones, each dense among them. */
  readonly cluster: readonly (readonly string[])[];
  /** An interval that is shorter than all of those, with its near end at the shared end. */
  readonly exit?: number;
}
