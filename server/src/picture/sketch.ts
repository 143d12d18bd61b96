// What a picture of a witness shows, whatever it is drawn as. Each kind of witness has a sketcher,
// and the text and SVG renderers know only these three shapes.

import type { Interval } from '../core/evidence/witnesses/confirmation.js';
import type { Step } from '../core/evidence/witnesses/system/witness.js';

export type Sketch = LineSketch | GraphSketch | PathSketch;

interface Described {
  /** One line, such as "two points, then this block for ever". */
  readonly summary: string;
  /** Whole sentences on what the picture alone does not say. */
  readonly notes: readonly string[];
}

/** A linear order, or enough sample points of an infinite one. Intervals index into `points`. */
export interface LineSketch extends Described {
  readonly shape: 'line';
  /** The label of each point. */
  readonly points: readonly string[];
  /** On a time axis: how many steps after the start each point lies. Those between are not shown. */
  readonly times?: readonly number[];
  /** On a time axis: the points that get a tick and a label, if not all do. The others can be picked. */
  readonly drawn?: readonly number[];
  readonly regions: readonly Region[];
  readonly lanes: readonly { readonly letter: string; readonly intervals: readonly Interval[] }[];
  /** Where the formula holds. */
  readonly at?: Interval;
  /** Or else `at` is where a rule is broken. */
  readonly isBreach?: boolean;
}

/** Points that stand for infinitely many. Regions do not overlap. */
export interface Region {
  readonly from: number;
  readonly to: number;
  readonly kind: 'repeats-right' | 'repeats-left' | 'dense';
}

/** A tree, a partial order or a nesting of intervals. Edges index into `nodes`. */
export interface GraphSketch extends Described {
  readonly shape: 'graph';
  readonly nodes: readonly { readonly label: string }[];
  readonly edges: readonly GraphEdge[];
}

export interface GraphEdge {
  readonly from: number;
  readonly to: number;
  readonly label: string;
  /**
   * A `step` goes to a child, and the steps have no cycle. A `repeat` goes to a child that is a
   * copy of the node it points at. A `span` shows the letters of an interval of several steps.
   */
  readonly kind: 'step' | 'repeat' | 'span';
  /** The formula holds here. */
  readonly current?: boolean;
}

/** A path of a system. */
export interface PathSketch extends Described {
  readonly shape: 'path';
  readonly steps: readonly (Step & { readonly state: string })[];
  /** The last step leads back to this one. */
  readonly loopStart?: number;
  readonly focus?: Interval;
}
