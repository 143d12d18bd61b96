// A finite description of a tree that may be infinite. It lists kinds of point and kinds of proper
// interval; the tree is what unfolds from a root of kind 0. The kind of a point fixes everything
// below it, and the kind of an interval fixes those of the intervals that prolong it.

export interface TreePoint {
  /** For each child, the kind of the interval from this point to it. A leaf has none. */
  readonly steps: readonly number[];
  /** Those of its point interval, if the semantics has one. */
  readonly letters?: readonly string[];
}

export interface TreeInterval {
  /** The kind of its last point. */
  readonly end: number;
  readonly letters: readonly string[];
  /** For each child of its last point, the kind of the interval that goes on to that child. */
  readonly longer: readonly number[];
}

export interface TreeModel {
  readonly points: readonly TreePoint[];
  readonly intervals: readonly TreeInterval[];
}

/** The intervals of one kind from the points of one kind; without `interval`, those points. */
export interface TreePlace {
  readonly from: number;
  readonly interval?: number;
}

export interface TreeWitness extends TreeModel {
  readonly kind: 'tree';
  readonly at: TreePlace;
}
