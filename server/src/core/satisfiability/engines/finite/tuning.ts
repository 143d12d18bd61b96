// The finite searches' numbers. They decide how soon and how large a model comes, never the verdict.

export const MOST_POINTS = 2_000;
export const MOST_CLAUSES = 3_000_000;
/** Above this many cells a table is a map, as most formulas of a long model use few of them. */
export const DENSE_CELLS = 1024;
/** Units of work for each subformula that is planned, and for each cell that is defined. */
export const PLANNING_COST = 2;
export const CLAIM_COST = 0.5;
/** For each interval that a sum or an endpoint condition looks at. */
export const GLANCE_COST = 0.1;
/** Below this size the search that counts up is quick enough by itself. */
export const FIRST_LEAP = 8;
export const LEAP = 1.3;
/** The work after which the leaping search leaves a size. It grows with the number of intervals. */
export const FIRST_PATIENCE = 30_000;
/**
 * A large spec with small constants mostly has a model of a few points, which no other engine finds.
 * Until those sizes are ruled out, the search's share is this many times its usual one.
 */
export const LARGE_PLAN_FACTOR = 8;
export const LARGE_PLAN = 150;
export const USUAL_POINTS = 14;
