// The arithmetic that formulas can hold: conditions on endpoints, and sums of amounts. Constants in
// either have a meaning only where steps can be counted: on `finite`, `naturals` and `integers`.

import type { Endpoint } from './relations.js';

/** `left < right + offset`, or with `<=`. The current interval is [x,y] and the target is [u,v]. */
export interface EndpointCondition {
  readonly left: Endpoint;
  readonly operator: '<' | '<=';
  readonly right: Endpoint;
  readonly offset: number;
}

/**
 * What is counted on [x,y], each time among the intervals [u,v] on which a formula holds:
 * - `dur`: the steps, that is v = u + 1, with x <= u and v <= y. So `len` is `dur` of `true`.
 * - `count`: all with x <= u and v <= y.
 * - `cover`: all with u <= x and y <= v. On a step, this is how much of a resource is in use.
 */
export type Measure = 'dur' | 'count' | 'cover';

export interface Term<F> {
  /** An integer other than 0. */
  readonly factor: number;
  readonly measure: Measure;
  readonly of: F;
}
